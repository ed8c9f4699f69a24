import { isUtf8 } from "node:buffer";
import type { Readable } from "node:stream";
import { weightOfJson } from "../../db/weight.js";
import { limitExceeded } from "../../model/request-error.js";
import { badRequest, refusal } from "../errors.js";
import { noteRoundedNumbers } from "../rounded-numbers.js";
import type { RequestHead } from "./graphql-request.js";
import type { Slot } from "./load.js";

/** A framework such as Express may have read the body already. */
type Upload = Readable & { body?: unknown };

const JSON_TYPE = /^application\/json\s*(;|$)/i;
const OTHER_CHARSET = /;\s*charset=(?!"?utf-?8\b)/i;
const NO_UNICODE = /;\s*charset=(?!"?utf)/i;

/** The JSON of a POST, or undefined where there is none, which Apollo refuses. */
export async function readBody(
  { method, headers }: RequestHead,
  request: Upload,
  limit: number,
  { countUpload, countParsed }: Slot,
): Promise<unknown> {
  const { "content-type": type = "", "content-encoding": encoding = "identity" } = headers;
  if (method !== "POST" || !JSON_TYPE.test(type)) return undefined;
  if (Number(headers["content-length"]) > limit) throw tooLarge(limit);
  if (request.readableEnded) {
    const { body } = request;
    // The text of a chunked body is gone, and its size with it.
    if (headers["content-length"] === undefined && sizeOf(body) > limit) throw tooLarge(limit);
    if (typeof body === "string" || Buffer.isBuffer(body)) return parseJson(Buffer.from(body), countParsed);
    // Fastify takes any text for UTF-8.
    if (NO_UNICODE.test(type)) throw notUtf8();
    return body;
  }
  // The client left while a middleware was at work, so no event is still to come.
  if (request.destroyed) throw cutShort();
  if (OTHER_CHARSET.test(type) || encoding !== "identity") throw notUtf8();

  const bytes = await collect(request, (size) => {
    if (size > limit) throw tooLarge(limit);
    countUpload(size);
  });
  return parseJson(bytes, countParsed);
}

function tooLarge(limit: number): Error {
  return refusal(limitExceeded("bytes in its body", limit, "bodyBytes"), 413);
}

function sizeOf(body: unknown): number {
  return Buffer.byteLength(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body ?? null));
}

function notUtf8(): Error {
  return badRequest("Send uncompressed UTF-8.", 415);
}

function cutShort(): Error {
  return badRequest("The body was cut short.");
}

function collect(request: Upload, check: (size: number) => void): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    function add(chunk: Buffer): void {
      chunks.push(chunk);
      size += chunk.length;
      try {
        check(size);
      } catch (error) {
        // The rest flows on and is dropped, so that a client that is still sending gets the answer.
        request.off("data", add);
        chunks.length = 0;
        reject(error);
      }
    }
    request
      .on("data", add)
      .on("end", () => resolve(Buffer.concat(chunks.splice(0))))
      .on("close", () => request.readableEnded || reject(cutShort()))
      .resume();
  });
}

function parseJson(bytes: Buffer, countParsed: Slot["countParsed"]): unknown {
  if (!isUtf8(bytes)) throw badRequest("The body is not valid UTF-8.");
  const text = bytes.toString();
  countParsed(weightOfJson(text));
  try {
    const body: unknown = JSON.parse(text.startsWith("\uFEFF") ? text.slice(1) : text);
    noteRoundedNumbers(body, text);
    return body;
  } catch {
    throw badRequest('The body is not valid JSON. Send an object such as {"query":"{ __typename }"}.');
  }
}
