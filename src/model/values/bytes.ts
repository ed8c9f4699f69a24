import { type Codec, InvalidValue } from "./value-type.js";

/** The bytes in Postgres' text for a bytea, in either of the forms that `bytea_output` chooses between. */
export function parseBytes(text: string): Buffer {
  if (text.startsWith("\\x")) return Buffer.from(text.slice(2), "hex");
  const unescaped = text.replace(/\\(?:\\|([0-7]{3}))/g, (_, octal?: string) =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : "\\",
  );
  return Buffer.from(unescaped, "latin1");
}

export function bytesText(bytes: Uint8Array): string {
  return `\\x${Buffer.from(bytes).toString("hex")}`;
}

export const bytesCodec: Codec = {
  encode(value) {
    if (value instanceof Uint8Array) return bytesText(value);
    if (typeof value !== "string" || !/^[\w+/-]*={0,2}$/.test(value) || value.replace(/=/g, "").length % 4 === 1) {
      throw new InvalidValue("bytes in Base64");
    }
    return bytesText(Buffer.from(value, "base64"));
  },
  decode: (text) => parseBytes(text).toString("base64"),
};
