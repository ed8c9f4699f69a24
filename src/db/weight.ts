import type { Text } from "./database.js";

// Estimates of what V8 allocates, measured on Node 20.
const ROW = 128;
const CELL = 8;
const STRING = 20;
/** For each `{`, `[` and `,` of JSON or of an array's text, once it is parsed. */
const PART = 32;

const SHORT = 64;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const [BRACE, BRACKET, COMMA] = [0x7b, 0x5b, 0x2c];

/** About how many bytes of memory a value takes, as text or parsed. */
export function weightOf(text: string): number {
  const first = text.charCodeAt(0);
  const parts = first === BRACE || first === BRACKET ? partsOf(text) : 0;
  const isWide = text.length > SHORT && BEYOND_LATIN_1.test(text);
  return (isWide ? 2 : 1) * text.length + parts * PART;
}

export function weightOfRow(row: readonly Text[]): number {
  let bytes = ROW + CELL * row.length;
  for (const cell of row) if (cell !== null) bytes += STRING + weightOf(cell);
  return bytes;
}

/** The same for any JSON text, whatever it starts with. */
export function weightOfJson(text: string): number {
  return text.length + partsOf(text) * PART;
}

/** Punctuation inside a string counts too, which errs on the safe side and spares a parser. */
function partsOf(text: string): number {
  let parts = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA || code === BRACE || code === BRACKET) parts++;
  }
  return parts;
}
