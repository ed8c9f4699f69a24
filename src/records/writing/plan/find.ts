import type { Text } from "../../../db/database.js";
import type { Column, JoinHop, Model } from "../../../model/catalog.js";
import { isSerial } from "../../../model/hops.js";
import type { Target, TargetChange } from "../../../model/input/change.js";
import { holdsNulls } from "../../../model/input/key.js";
import { getOrAdd, groupBy } from "../../../model/lists.js";
import { notFound } from "../../../model/request-error.js";
import { hopByKey, routeAlong } from "../../../model/route.js";
import { isStandIn } from "../../../model/values/computed-values.js";
import type { Lock } from "../../../sql/read.js";
import type { Actor } from "../../request/actor.js";
import type { Extent } from "../state/columns.js";
import { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { expectedParent, isExpectable } from "../state/links.js";
import type { Origin, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { lockValues } from "../statements/locks.js";
import { storedVia } from "../statements/look-up.js";
import { byEqualKeys } from "./equal-keys.js";
import { hasCustomTypes, workedOut } from "./stand-ins.js";

/** Where a key is looked up, and how its row is held. */
export interface KeySearch extends Pick<JoinHop, "target" | "unscope"> {
  readonly lock: Lock;
  readonly extent?: Extent;
  readonly more?: Iterable<Column>;
  /** All that the next steps need of a row. If its key gives these, they need not wait for the row. */
  readonly needsOnly?: readonly Column[];
}

/** For rows that are only pointed at. */
export function searchToLink(write: Write, hop: JoinHop): KeySearch {
  // A row that is connected through a scope is brought into it.
  if (hop.scopes.length > 0) return { ...hop, lock: "key share" };
  return { ...hop, lock: "key share", extent: write.showsRows ? "whole" : "links" };
}

function originOf({ key }: Target, results?: ReadonlyMap<string, Text>): Origin {
  const values = key?.values.map((text) => (isStandIn(text) && results ? results.get(text) : text));
  return { value: (column) => key && values?.[key.columns.indexOf(column)] };
}

function byKeyColumns<T extends Target>(targets: readonly T[]): Map<readonly Column[], T[]> {
  return groupBy(targets, ({ key }) => key?.columns ?? []);
}

const keyHops = new WeakMap<Model, WeakMap<readonly Column[], JoinHop>>();

function keyHop(target: Model, key: readonly Column[], unscope: KeySearch["unscope"]): JoinHop {
  const make = () => hopByKey(target, key, unscope);
  return unscope === true || unscope.length > 0
    ? make()
    : getOrAdd(
        getOrAdd(keyHops, target, () => new WeakMap()),
        key,
        make,
      );
}

async function rowsByKey(
  write: Write,
  actor: Actor,
  { target, unscope, lock, extent, more, needsOnly }: KeySearch,
  targets: readonly Target[],
): Promise<Map<Target, Stored>> {
  const found = new Map<Target, Stored>();
  for (const [columns, group] of byKeyColumns([...new Set(targets)])) {
    const given = group.flatMap(({ key }) => key?.values ?? []);
    const texts = hasCustomTypes(target) ? await workedOut(write, given) : undefined;
    const origins = group.map((each) => originOf(each, texts));
    const hop = keyHop(target, columns, unscope);
    const isEnough = needsOnly?.every((column) => columns.includes(column)) && isExpectable(hop);
    const expects = isEnough ? (origin: Origin) => expectedParent(hop, origin) : undefined;
    const rows = await storedVia(write, actor, routeAlong(hop), target, origins, { lock, extent, more, expects });
    for (const [at, each] of group.entries()) if (rows[at]?.[0]) found.set(each, rows[at][0]);
  }
  return found;
}

/** Gives each item the row that its key names, which the caller must be able to read. */
export async function findAll<Item extends { readonly target: Target }>(
  write: Write,
  search: KeySearch,
  items: readonly Item[],
): Promise<(Item & { readonly row: Stored })[]> {
  const targets = items.map(({ target }) => target);
  const found = await rowsByKey(write, write.actor, search, targets);
  return items.map((item) => {
    const row = found.get(item.target);
    if (row) return { ...item, row };
    throw notFound(item.target.key?.path ?? item.target.path, search.target.name);
  });
}

/**
 * For each key, its row or else a draft that creates it. Equal keys share a draft. Until the transaction ends, no
 * other request can create a row this way for a key that was missing.
 */
export async function findOrDraft(
  write: Write,
  search: KeySearch,
  targets: readonly TargetChange[],
): Promise<Map<Target, Stored | Draft>> {
  const results = new Map<Target, Stored | Draft>(await rowsByKey(write, write.actor, search, targets));
  const stillMissing = () => [...new Set(targets)].filter((target) => !results.has(target));
  for (const [columns, group] of byKeyColumns(stillMissing())) {
    const origins = group.map((each) => originOf(each));
    lockValues(write, search.target.table, columns, origins);
  }
  for (const [target, row] of await rowsByKey(write, write.actor, search, stillMissing())) results.set(target, row);

  const hidden = await rowsByKey(
    write,
    write.system,
    { ...search, lock: "key share", extent: "links" },
    write.actor.rules ? stillMissing() : [],
  );
  const missing = stillMissing();
  write.absences.push(async () => [...(await rowsByKey(write, write.actor, search, missing)).values()]);
  for (const group of await byEqualKeys(write, missing)) {
    const [first] = group;
    if (!first) continue;
    const draft = draftFor(write, first, hidden.has(first));
    for (const target of group) results.set(target, draft);
  }
  return results;
}

/** No create input has a primary key with a default, but a `key` may name one, unless a sequence hands those out. */
function clientMayGive({ fields, table, inheritanceColumn, lifecycle }: Model, column: Column): boolean {
  const field = fields.get(column.name);
  if (field?.input.create !== "no") return true;
  const isKept = column.generated || [inheritanceColumn, lifecycle.createdAt, lifecycle.updatedAt].includes(column);
  return table.primaryKey.includes(column) && column.hasDefault && !(isSerial(column) || isKept || field.readonly);
}

function draftFor(write: Write, { change, key, model }: TargetChange, isHidden: boolean): Draft {
  // What the key gives and the input leaves out goes into the new row, so that the same key finds it next time.
  const fromKey = (key?.columns ?? []).flatMap((column, at) => {
    const value = key?.values[at] ?? null;
    const isClients = change.author === "client" || key?.fromClient.includes(column);
    const isInput = isClients ? clientMayGive(model, column) : !column.generated && !isSerial(column);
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
