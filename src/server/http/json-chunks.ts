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
    for (let at = 0; at < value.length; ) {
      yield at === 0 ? "[" : ",";
      const end = endOfRun(value, at);
      if (end > at) yield JSON.stringify(value.slice(at, end)).slice(1, -1);
      else yield* piecesOf(value[at]);
      at = Math.max(end, at + 1);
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

/** Where the items from `start` on stop fitting in one chunk. Small items are far quicker to write together. */
function endOfRun(items: readonly unknown[], start: number): number {
  let room = CHUNK;
  for (let at = start; at < items.length; at++) {
    room = roomAfter(items[at], room);
    if (room <= 0) return at;
  }
  return items.length;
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
