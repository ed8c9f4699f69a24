const CHUNK = 64 * 1024;

/** What `JSON.stringify` gives, a piece at a time, so that the text of a large answer is never in memory as a whole. */
export function* jsonChunks(value: unknown): Generator<string> {
  let chunk = "";
  for (const piece of piecesOf(value)) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield `${chunk}\n`;
}

function* piecesOf(value: unknown): Generator<string> {
  if (roomAfter(value, CHUNK) > 0) {
    yield JSON.stringify(value) ?? "null";
  } else if (typeof value === "string") {
    yield '"';
    // Each half of a surrogate pair that is cut in two becomes an escape, and the two still read as one character.
    for (let at = 0; at < value.length; at += CHUNK) yield JSON.stringify(value.slice(at, at + CHUNK)).slice(1, -1);
    yield '"';
  } else if (Array.isArray(value)) {
    for (const [at, item] of value.entries()) {
      yield at === 0 ? "[" : ",";
      yield* piecesOf(item);
    }
    yield "]";
  } else {
    const entries = Object.entries(Object(value)).filter(([, item]) => item !== undefined);
    yield "{";
    for (const [at, [key, item]] of entries.entries()) {
      yield `${at === 0 ? "" : ","}${JSON.stringify(key)}:`;
      yield* piecesOf(item);
    }
    yield "}";
  }
}

/** Roughly the characters that are left once a value is written. It stops counting when none are. */
function roomAfter(value: unknown, room: number): number {
  if (typeof value === "string") return room - value.length - 3;
  if (typeof value !== "object" || value === null || typeof Reflect.get(value, "toJSON") === "function")
    return room - 8;
  let left = room - 2;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && left > 0; at++) left = roomAfter(value[at], left);
    return left;
  }
  for (const key in value) {
    left = roomAfter(Reflect.get(value, key), left - key.length);
    if (left <= 0) break;
  }
  return left;
}
