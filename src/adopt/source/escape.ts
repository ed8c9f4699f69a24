const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** Characters that end a line, or that an editor would not show. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;

function showUnseen(text: string): string {
  return text.replace(UNSEEN, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

export function stringLiteral(text: string): string {
  const quoted = showUnseen(JSON.stringify(text));
  if (!text.includes('"') || text.includes("'")) return quoted;
  return `'${quoted.slice(1, -1).replace(/\\(.)/g, (pair, character) => (character === '"' ? '"' : pair))}'`;
}

export function templateText(text: string): string {
  return showUnseen(text.replace(/[\\`]|\$(?=\{)/g, "\\$&").replaceAll("\n", "\\n"));
}

export function propertyKey(key: string): string {
  // Written plainly, even in quotes, this key would set the object's prototype.
  if (key === "__proto__") return '["__proto__"]';
  return IDENTIFIER.test(key) ? key : stringLiteral(key);
}

export function memberAccess(key: string): string {
  return IDENTIFIER.test(key) ? `.${key}` : `[${stringLiteral(key)}]`;
}

/** Line comments that hold the text, wrapped at `width`. */
export function commentLines(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of showUnseen(text.trim().replace(/\s+/g, " ")).split(" ")) {
    const last = lines.at(-1);
    // A comment that starts with an at sign or a slash can be a directive to the compiler.
    if (last !== undefined && (last.length + word.length < width || /^[@/]/.test(word))) {
      lines.splice(-1, 1, `${last} ${word}`);
    } else {
      lines.push(`// ${word}`);
    }
  }
  return lines;
}
