import { readFileSync, statSync } from "node:fs";
import { parse } from "dotenv";
import { Failure } from "./failure.js";

/** Adds the variables of a `.env` file, if there is one, to those that the environment does not set. */
export function loadEnvFile(file: string): void {
  // Python's virtual environments are directories that are often named .env.
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? true) return;
  for (const [name, value] of Object.entries(parse(decode(readFileSync(file))))) {
    if (value.includes("\uFFFD")) throw new Failure(`${name} in ${file} is not valid UTF-8.\nSave the file as UTF-8.`);
    process.env[name] ??= value;
  }
}

/** Notepad may write a byte-order mark, and PowerShell's `>` writes UTF-16. */
function decode(bytes: Buffer): string {
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const text = new TextDecoder(bigEndian ? "utf-16be" : littleEndian ? "utf-16le" : "utf-8").decode(bytes);
  if (!text.includes("\0")) return text;
  throw new Failure(".env is neither UTF-8 nor UTF-16 throughout.\nSave the file as UTF-8.");
}
