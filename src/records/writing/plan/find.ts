import type { Column, JoinHop } from "../../../model/catalog.js";
import type { Target, TargetChange } from "../../../model/input/change.js";
import { holdsNulls } from "../../../model/input/key.js";
import { groupBy } from "../../../model/lists.js";
import { notFound } from "../../../model/request-error.js";
import { hopByKey, routeAlong } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import type { Actor } from "../../request/actor.js";
import { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { type Origin, type Stored, storedVia } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { lockValues } from "../statements/locks.js";

/** Where a key is looked up, and how its row is held. */
export interface Lookup extends Pick<JoinHop, "target" | "unscope"> {
  readonly lock: Lock;
}

function originOf({ key }: Target): Origin {
  return { value: (column) => key?.values[key.columns.indexOf(column)] };
}

function byKeyColumns<T extends Target>(targets: readonly T[]): Map<readonly Column[], T[]> {
  return groupBy(targets, ({ key }) => key?.columns ?? []);
}

async function lookUp(
  actor: Actor,
  { target, unscope, lock }: Lookup,
  targets: readonly Target[],
): Promise<Map<Target, Stored>> {
  const found = new Map<Target, Stored>();
  for (const [columns, group] of byKeyColumns([...new Set(targets)])) {
    const route = routeAlong(hopByKey(target, columns, unscope));
    const rows = await storedVia(actor, route, target, group.map(originOf), { lock });
    for (const [at, each] of group.entries()) if (rows[at]?.[0]) found.set(each, rows[at][0]);
  }
  return found;
}

/** Gives each item the row that its key names, which the caller must be able to read. */
export async function findAll<Item extends { readonly target: Target }>(
  write: Write,
  lookup: Lookup,
  items: readonly Item[],
): Promise<(Item & { readonly row: Stored })[]> {
  const targets = items.map(({ target }) => target);
  const found = await lookUp(write.actor, lookup, targets);
  return items.map((item) => {
    const row = found.get(item.target);
    if (row) return { ...item, row };
    throw notFound(item.target.key?.path ?? item.target.path, lookup.target.name);
  });
}

/**
 * For each key, its row or else a draft that creates it. Equal keys share a draft. Until the transaction ends, no
 * other request can create a row this way for a key that was missing.
 */
export async function findOrDraft(
  write: Write,
  lookup: Lookup,
  targets: readonly TargetChange[],
): Promise<Map<Target, Stored | Draft>> {
  const results = new Map<Target, Stored | Draft>(await lookUp(write.actor, lookup, targets));
  const stillMissing = () => [...new Set(targets)].filter((target) => !results.has(target));
  for (const [columns, group] of byKeyColumns(stillMissing())) {
    await lockValues(write, lookup.target.table, columns, group.map(originOf));
  }
  for (const [target, row] of await lookUp(write.actor, lookup, stillMissing())) results.set(target, row);

  const hidden = await lookUp(write.system, { ...lookup, lock: "key share" }, write.actor.rules ? stillMissing() : []);
  const missing = stillMissing();
  write.absences.push(async () => [...(await lookUp(write.actor, lookup, missing)).values()]);
  for (const group of groupBy(missing, keyText).values()) {
    const [first] = group;
    if (!first) continue;
    const draft = draftFor(write, first, hidden.has(first));
    for (const target of group) results.set(target, draft);
  }
  return results;
}

function keyText({ key, model }: Target): string {
  const isCaseless = (at: number) => key?.columns[at]?.type.sql.includes("citext");
  return JSON.stringify([
    key?.columns.map(({ index }) => index),
    key && holdsNulls(model, key),
    key?.values.map((value, at) => (isCaseless(at) ? value?.toLowerCase() : value)),
  ]);
}

function draftFor(write: Write, { change, key, model }: TargetChange, isHidden: boolean): Draft {
  // What the key gives and the input leaves out goes into the new row, so that the same key finds it next time.
  const fromKey = (key?.columns ?? []).flatMap((column, at) => {
    const value = key?.values[at] ?? null;
    const isClients = change.author === "client" || key?.fromClient.includes(column);
    const isInput = isClients ? model.fields.get(column.name)?.input.create !== "no" : !column.hasDefault;
    const isValue = value !== null || (key && holdsNulls(model, key));
    return isValue && isInput ? [[column, value] as const] : [];
  });
  const fromClient = new Set([
    ...change.fromClient,
    ...(key?.fromClient ?? []).filter((each) => !change.values.has(each)),
  ]);
  const draft = new Draft({ ...change, fromClient, values: new Map([...fromKey, ...change.values]) });
  if (isHidden) reject(write, draft, key?.columns.at(-1)?.name, "taken");
  return draft;
}
