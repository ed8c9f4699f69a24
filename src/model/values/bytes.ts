/** The bytes in Postgres' text for a bytea, in either of the forms that `bytea_output` chooses between. */
export function parseBytes(text: string): Buffer {
  if (text.startsWith("\\x")) return Buffer.from(text.slice(2), "hex");
  const unescaped = text.replace(/\\(?:\\|([0-7]{3}))/g, (_, octal?: string) =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : "\\",
  );
  return Buffer.from(unescaped, "latin1");
}
