import { createCipheriv, createDecipheriv, createHash, createHmac } from "node:crypto";
import { badInput, RequestError } from "../model/request-error.js";
import type { Cursor } from "./read.js";

export type Position = readonly (string | null)[];

/** What a cursor's form depends on, of each sort key. */
export interface Signed {
  /** What it sorts by, in words that do not depend on the statement. */
  readonly label: string;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** Whether its value could show a client a hidden or guarded column. */
  readonly secret: boolean;
}

const VERSION = "1";
const IV_BYTES = 12;
const TAG_BYTES = 16;

/** Writes and reads the cursors of one order: `version.order.position`, the position as JSON in Base64. */
export class Cursors {
  readonly #prefix: string;
  readonly #length: number;
  readonly #key: Buffer | undefined;

  constructor(table: string, order: readonly Signed[], secret: string | undefined) {
    const signature = JSON.stringify([table, order.map((key) => [key.label, key.descending, key.nullsFirst])]);
    this.#prefix = `${VERSION}.${createHash("sha256").update(signature).digest("base64url").slice(0, 8)}.`;
    this.#length = order.length;
    if (!order.some((key) => key.secret)) return;
    if (!secret) {
      const problem = "This connection sorts by a hidden or guarded column, which its cursors would reveal.";
      throw new RequestError(
        "BAD_USER_INPUT",
        `${problem} Give another \`orderBy\`, or set the app's \`cursorSecret\`.`,
      );
    }
    this.#key = createHmac("sha256", secret).update(this.#prefix).digest();
  }

  write(position: Position): string {
    const plain = Buffer.from(JSON.stringify(position));
    return this.#prefix + (this.#key ? encrypt(this.#key, plain) : plain).toString("base64url");
  }

  read({ text, path }: Cursor): Position {
    const position = text.startsWith(this.#prefix) ? this.#parse(text.slice(this.#prefix.length)) : undefined;
    if (Array.isArray(position) && position.length === this.#length && position.every(isValue)) return position;
    const isForAnother = /^1\.[\w-]{8}\./.test(text) && !text.startsWith(this.#prefix);
    const problem = isForAnother ? "this cursor was made for another list or order" : "this is not a cursor";
    throw badInput(path, `${problem}. Give one from this connection with the same \`orderBy\`.`);
  }

  #parse(base64: string): unknown {
    try {
      const bytes = Buffer.from(base64, "base64url");
      return JSON.parse(String(this.#key ? decrypt(this.#key, bytes) : bytes));
    } catch {
      return undefined;
    }
  }
}

function isValue(value: unknown): boolean {
  return value === null || (typeof value === "string" && !value.includes("\0"));
}

function encrypt(key: Buffer, plain: Buffer): Buffer {
  // Spaces hide a short value's length, and an IV made from the text gives a row the same cursor every time.
  const padded = Buffer.concat([plain, Buffer.alloc(64 - (plain.length % 64), " ")]);
  const iv = createHmac("sha512", key).update(padded).digest().subarray(0, IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", key, iv);
  return Buffer.concat([iv, cipher.update(padded), cipher.final(), cipher.getAuthTag()]);
}

function decrypt(key: Buffer, bytes: Buffer): Buffer {
  const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
}
