import type { Text } from "./database.js";

// Estimates of what V8 allocates, measured on Node 20.
const ROW = 128;
const CELL = 8;
const STRING = 20;
/** For each `{`, `[` and `,` of JSON or of an array's text, once it is parsed. */
const PART = 32;

/** V8 puts a string of up to half a page in a page, and no string across two, so what is left of each page is lost. */
const PAGE = 256 * 1024;
const ROOM_IN_PAGE = PAGE - 8 * 1024;

const SHORT = 64;
const LONG = 2_048;
/** JSON writes each of these as six characters. Its other escapes only double one. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const CONTROL = /[\x00-\x07\x0b\x0e-\x1f]/;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
const [BRACE, BRACKET, COMMA] = [0x7b, 0x5b, 0x2c];

/** About how many bytes of memory a value takes, as text or parsed. */
export function weightOf(text: string): number {
  const first = text.charCodeAt(0);
  const parts = first === BRACE || first === BRACKET ? partsOf(text) : 0;
  if (text.length <= SHORT) return text.length + parts * PART;
  const bytes = (BEYOND_LATIN_1.test(text) ? 2 : 1) * text.length;
  return (
    (bytes > LONG && bytes <= PAGE / 2 ? Math.ceil(PAGE / Math.floor(ROOM_IN_PAGE / bytes)) : bytes) + parts * PART
  );
}

/** The same for a value in a response, where it is escaped. */
export function weightInResponse(text: string): number {
  let bytes = weightOf(text);
  if (text.length <= LONG || !CONTROL.test(text)) return bytes;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < 0x20) bytes += 5;
  return bytes;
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
