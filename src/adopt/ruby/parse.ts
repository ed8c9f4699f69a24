import type { Node } from "@ruby/prism";
import type { RubyLine } from "../draft.js";
import { Untranslatable } from "./read-values.js";

/** Node warns that WASI is experimental when Prism first loads it, which users can do nothing about. */
async function importQuietly(): Promise<typeof import("@ruby/prism")> {
  const { emitWarning } = process;
  process.emitWarning = (warning, ...rest) => {
    if (!String(warning).includes("WASI")) Reflect.apply(emitWarning, process, [warning, ...rest]);
  };
  try {
    return await import("@ruby/prism");
  } finally {
    process.emitWarning = emitWarning;
  }
}

export const prism = await importQuietly();
const parse = await prism.loadPrism();

export class Unparsable extends Untranslatable {
  constructor(
    reason: string,
    readonly line: number,
  ) {
    super(reason);
  }
}

/** The statements of a Ruby file. */
export function parseRuby(bytes: Uint8Array): Node[] {
  const { value, errors } = parse(asUtf8(bytes));
  const [error] = errors;
  if (error) throw new Unparsable(`it is not valid Ruby (${error.message})`, error.location.startLine());
  return value.statements.body;
}

/** A file's text without its byte order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder().decode(asUtf8(bytes));
}

/** Ruby itself reads no UTF-16, but an editor may have saved the file so. Other encodings are Prism's to judge. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  const [first, second] = bytes;
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (!littleEndian && !bigEndian) return bytes;
  return new TextEncoder().encode(new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(bytes));
}

/** The statements of a body, which Prism may give as nothing, a list or a `begin`. */
export function statementsOf(body: Node | null): Node[] {
  if (body instanceof prism.StatementsNode) return body.body;
  if (body instanceof prism.BeginNode) return statementsOf(body.statements);
  return body ? [body] : [];
}

export function placeOf(node: Node, file: string): RubyLine {
  return { file, line: node.location.startLine() };
}

/** The start of a node's source, for a message. */
export function excerpt(node: Node): string {
  const characters = [...node.location.slice().replace(/\s+/g, " ")];
  return characters.length > 70 ? `${characters.slice(0, 67).join("")}...` : characters.join("");
}
