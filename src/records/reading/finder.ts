import DataLoader from "dataloader";
import type { Text } from "../../db/database.js";
import type { Column } from "../../model/catalog.js";
import { hopByKey, routeAlong } from "../../model/route.js";
import type { Fetch } from "../../sql/read.js";
import type { Actor } from "../request/actor.js";
import { loadFor, type Row } from "./load.js";

export type Finder = DataLoader<readonly Text[], Row | undefined>;

/** The row for each value of a unique key, in one statement. */
export async function findRows(
  actor: Actor,
  fetch: Fetch,
  key: readonly Column[],
  values: readonly (readonly Text[])[],
  unscoped = false,
): Promise<(Row | undefined)[]> {
  const route = routeAlong(hopByKey(fetch.model, key, unscoped || []));
  const valueIn = (each: readonly Text[], column: Column) => each[key.indexOf(column)] ?? null;
  const answers = await loadFor(actor, { kind: "one", route, fetches: [fetch] }, fetch.model, values, valueIn);
  return answers.map(({ rows }) => rows[0]);
}

/** Batches the look-ups of one tick. It caches nothing, so it never serves a row from before a write. */
export function finderFor(actor: Actor, fetch: Fetch, key: readonly Column[], unscoped = false): Finder {
  return new DataLoader((values) => findRows(actor, fetch, key, values, unscoped), { cache: false });
}
