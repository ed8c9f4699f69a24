import type { Hop } from "../../../model/catalog.js";
import type { Verb } from "../../../model/declare/associations.js";
import {
  type Change,
  emptyChange,
  type LinkChange,
  type Target,
  type TargetChange,
} from "../../../model/input/change.js";
import { uniqueBy } from "../../../model/lists.js";
import { findOrDraft, type KeySearch } from "../plan/find.js";
import { scopeValues } from "../plan/pointing.js";
import type { Nested } from "../state/draft.js";
import { Draft, draftsIn } from "../state/draft.js";
import type { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";

/** An owner, and a record that its input names. */
export interface NamedTarget<T extends Target = Target> {
  readonly owner: Draft;
  readonly target: T;
}

/** An owner, and a stored row that it gains or loses. */
export interface Pair {
  readonly owner: Draft;
  readonly row: Stored;
  readonly target: Pick<Target, "author" | "path">;
}

/** An owner, and a row that is to be made for it. */
export interface Creation {
  readonly owner: Draft;
  readonly draft: Draft;
}

type NamingVerb = Exclude<Verb, "create">;

export function named<V extends NamingVerb>(
  nested: readonly Nested[],
  verb: V,
): NamedTarget<NonNullable<LinkChange[V]>[number]>[] {
  return nested.flatMap(({ owner, change }) => (change[verb] ?? []).map((target) => ({ owner, target })));
}

export function creations(nested: readonly Nested[], isWanted = (_: Change) => true): Creation[] {
  return nested.flatMap(({ owner, change }) =>
    change.create.filter(isWanted).map((each) => ({ owner, draft: new Draft(each) })),
  );
}

/** Sorts the items of `connectOrCreate` into those to connect and those to create. Several may share one new row. */
export async function connectsOrCreations(
  write: Write,
  search: KeySearch,
  items: readonly NamedTarget<TargetChange>[],
): Promise<[Pair[], Creation[]]> {
  const targets = items.map(({ target }) => target);
  const results = await findOrDraft(write, search, targets);
  const [pairs, missing]: [Pair[], Creation[]] = [[], []];
  for (const { owner, target } of items) {
    const result = results.get(target);
    if (result instanceof Draft) missing.push({ owner, draft: result });
    else if (result) pairs.push({ owner, target, row: result });
  }
  return [pairs, missing];
}

/** Stores new targets, with what the hop's scope fixes wherever their input is silent. */
export async function createTargets(write: Write, hop: Hop, items: readonly Creation[]): Promise<void> {
  for (const { owner, draft } of hop.scopes.length > 0 ? items : []) {
    for (const [column, value] of scopeValues(write, hop, owner)) draft.fill(column, value);
  }
  await write.nesting.save(write, [...new Set(draftsIn(items))]);
}

/** A draft that brings a stored row into a hop's scope, as far as its equalities can. */
export function scopedDraft(write: Write, hop: Hop, { owner, row, target }: Pair): Draft {
  const draft = new Draft(emptyChange(row.model, target.author, target.path), row);
  for (const [column, value] of scopeValues(write, hop, owner)) draft.values.set(column, value);
  return draft;
}

export async function bringIntoScope(write: Write, hop: Hop, pairs: readonly Pair[]): Promise<void> {
  if (hop.scopes.length === 0) return;
  const outside = pairs.map((pair) => scopedDraft(write, hop, pair)).filter((draft) => draft.changes().size > 0);
  const once = uniqueBy(outside, (draft) => draft.before?.id);
  await write.nesting.save(write, once);
}

/** Stores the nested `update` of each row. */
export function updateTargets(write: Write, items: readonly (NamedTarget<TargetChange> & Pair)[]): Promise<void> {
  const drafts = items.map(({ target, row }) => new Draft(target.change, row));
  return write.nesting.save(write, drafts);
}
