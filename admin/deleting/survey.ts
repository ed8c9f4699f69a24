import { request, type Variables } from "../api/client.js";
import {
  type AdminAssociation,
  type AdminModel,
  isListable,
  lineageOf,
  type Manifest,
  modelNamed,
} from "../api/manifest.js";
import { type Reference, type Row, referenceOf, referenceSelection } from "../api/selections.js";
import { listing, rowsIn, whereKeys } from "../record/rows.js";

/** Up to this many rows are followed by key, which respects an association's scope and counts no row twice. */
const MOST_KEYS = 1000;
const DEEPEST = 8;

export type Fate = "deleted" | "unlinked" | "nullified" | "restricts" | "left";

/** What a delete does to the rows of one association. */
export interface Effect {
  readonly fate: Fate;
  readonly association: AdminAssociation;
  readonly target: AdminModel;
  readonly count: number;
  /** Whether there may be more rows than were counted, here or further down. */
  readonly isPartial: boolean;
  readonly effects: readonly Effect[];
}

export interface Survey {
  readonly count: number | undefined;
  /** All the rows that match, if they are few and have keys. */
  readonly rows: readonly Reference[] | undefined;
  readonly effects: readonly Effect[];
}

interface Doomed {
  readonly model: AdminModel;
  readonly where: Variables;
  readonly isFew: boolean;
  readonly depth: number;
}

interface Walk {
  readonly manifest: Manifest;
  /** The rows that were asked for. */
  readonly root: Pick<Doomed, "model" | "where">;
  readonly signal: AbortSignal;
  /** The rows that are known to go, or to stay behind. */
  readonly seen: Set<string>;
}

interface Step {
  readonly owner: AdminModel;
  readonly association: AdminAssociation;
  readonly target: AdminModel;
  readonly fate: Fate;
}

export async function surveyOf(
  manifest: Manifest,
  model: AdminModel,
  where: Variables,
  signal: AbortSignal,
): Promise<Survey> {
  const walk = { manifest, root: { model, where }, signal, seen: new Set<string>() };
  const found = await load(walk, model, where, referenceSelection(manifest, [model.name]));
  const isFew = found !== undefined && found.length < MOST_KEYS;
  const rows = isFew && model.key.length > 0 ? unseen(walk, found) : undefined;
  const count = isFew ? found.length : await countOf(walk, model, where);
  return { count, rows, effects: count === 0 ? [] : await effectsOf(walk, { model, where, isFew, depth: 0 }) };
}

async function load(walk: Walk, model: AdminModel, where: Variables, selection: string) {
  const field = listing(model, "where: $where", MOST_KEYS, selection);
  if (!field) return undefined;
  const query = `query ($where: ${model.inputs.where}) { rows: ${field} }`;
  return rowsIn((await request<Row>(query, { where }, walk.signal)).rows);
}

async function countOf(walk: Walk, { operations, inputs }: AdminModel, where: Variables) {
  if (!operations.aggregate) return undefined;
  const query = `query ($where: ${inputs.where}) { total: ${operations.aggregate}(where: $where) { count } }`;
  return (await request<{ total: { count: number } }>(query, { where }, walk.signal)).total.count;
}

function unseen({ manifest, seen }: Walk, rows: readonly Row[]): Reference[] {
  return rows.flatMap((row) => {
    const reference = referenceOf(manifest, row);
    const identity = JSON.stringify([row.__typename, reference?.key]);
    if (!reference || seen.has(identity)) return [];
    seen.add(identity);
    return reference;
  });
}

function fateOf({ root }: Walk, association: AdminAssociation, target: AdminModel, depth: number): Fate | undefined {
  const { dependent, heldBy, through, macro } = association;
  if (dependent === "restrict") return "restricts";
  const isLinked = heldBy === "join" || through.length > 0;
  if (root.model.isSoftDeleted)
    return dependent === "destroy" && target.isSoftDeleted && !isLinked ? "deleted" : undefined;
  if (isLinked) return dependent || macro === "hasAndBelongsToMany" ? "unlinked" : undefined;
  if (dependent) return dependent === "nullify" ? "nullified" : "deleted";
  return heldBy === "target" && depth === 0 ? "left" : undefined;
}

/** In the order in which the server takes them, with each subtype's own associations too. */
function stepsOf(walk: Walk, { model, depth }: Doomed): Step[] {
  const { manifest } = walk;
  const steps = manifest.models.flatMap((owner) => {
    const lineage = lineageOf(manifest, owner);
    if (!lineage.includes(model)) return [];
    const inherited = owner === model ? [] : (lineage[1]?.associations.map(({ name }) => name) ?? []);
    return owner.associations
      .filter(({ name }) => !inherited.includes(name))
      .flatMap((association) =>
        association.targets.flatMap((name) => {
          const target = modelNamed(manifest, name);
          const fate = fateOf(walk, association, target, depth);
          return fate ? { owner, association, target, fate } : [];
        }),
      );
  });
  const handled = steps.filter(({ fate }) => fate !== "left");
  const left = steps.filter((step) => step.fate === "left" && !handled.some((other) => covers(other, step)));
  return [...handled, ...left];
}

/** Whether one step takes all the rows that another leads to. */
function covers({ association, owner, target }: Step, other: Step): boolean {
  const { isScoped, heldBy, pairs } = association;
  const isAlike = owner === other.owner && target === other.target && heldBy === other.association.heldBy;
  return isAlike && !isScoped && pairs.length > 0 && JSON.stringify(pairs) === JSON.stringify(other.association.pairs);
}

async function effectsOf(walk: Walk, doomed: Doomed): Promise<Effect[]> {
  const steps = stepsOf(walk, doomed);
  const counts = doomed.isFew && steps.length > 0 ? (await sampleOf(walk, doomed, steps)).counts : undefined;
  const effects: Effect[] = [];
  for (const [at, step] of steps.entries()) {
    const count = counts?.[at];
    if (count === 0) continue;
    const effect = await (count ? effectOf(walk, doomed, step, count) : effectOnMany(walk, doomed, step));
    if (effect.count > 0) effects.push(effect);
  }
  return effects;
}

/** How many rows each step leads to from the first owners, and whether those were all. */
async function sampleOf(walk: Walk, { model, where }: Pick<Doomed, "model" | "where">, steps: readonly Step[]) {
  const fields = steps.map(({ owner, association: { name, many } }, at) => {
    const field = many ? `${name}Aggregate { count }` : `${name} { __typename }`;
    return `... on ${owner.name} { step${at}: ${field} }`;
  });
  const owners = (await load(walk, model, where, fields.join(" "))) ?? [];
  const counts = steps.map((_, at) =>
    owners.flatMap((row) => rowsIn(row[`step${at}`])).reduce((sum, n) => sum + Number(n.count ?? 1), 0),
  );
  return { counts, isFew: owners.length < MOST_KEYS };
}

/** Where no filter counts the rows, only the owners that have any are sampled, so that none is overlooked. */
async function effectOnMany(walk: Walk, doomed: Doomed, step: Step): Promise<Effect> {
  const { owner, association, target } = step;
  if (inverseOf(doomed, step) && target.operations.aggregate) return effectOf(walk, doomed, step, 0);
  const any = association.isUnion ? { [target.member]: {} } : {};
  const having = { [association.name]: association.many ? { some: any } : any };
  const owners = isListable(owner) ? { model: owner, where: { AND: [doomed.where, having] } } : doomed;
  const { counts, isFew } = await sampleOf(walk, owners, [step]);
  return effectOf(walk, { ...doomed, ...owners, isFew }, step, counts[0] ?? 0);
}

async function effectOf(walk: Walk, doomed: Doomed, step: Step, sampled: number): Promise<Effect> {
  const { association, target, fate } = step;
  const effect = {
    fate,
    association,
    target,
    count: sampled,
    isPartial: !doomed.isFew || association.picksOne,
    effects: [],
  };
  if (fate === "unlinked") return effect;
  const isFew = doomed.isFew && sampled < MOST_KEYS && target.key.length > 0;
  const reached = isFew ? await byKeys(walk, doomed, step) : await byInverse(walk, doomed, step, sampled);
  const goesOn = fate === "deleted" && association.dependent === "destroy" && reached?.count !== 0;
  const next = { model: target, where: reached?.where ?? {}, isFew, depth: doomed.depth + 1 };
  const hasMore = goesOn && stepsOf(walk, next).length > 0;
  if (!reached) return { ...effect, isPartial: effect.isPartial || hasMore };
  const isFollowed = hasMore && next.depth < DEEPEST && listing(target, "", 1, "") !== undefined;
  const effects = isFollowed ? await effectsOf(walk, next) : [];
  return {
    ...effect,
    count: reached.count,
    isPartial: (hasMore && !isFollowed) || (isFew && association.picksOne),
    effects,
  };
}

async function byKeys(walk: Walk, { model, where }: Doomed, { owner, association, target, fate }: Step) {
  const { manifest } = walk;
  const selection = `... on ${owner.name} { rows: ${association.name} { ${referenceSelection(manifest, [target.name])} } }`;
  const rows = ((await load(walk, model, where, selection)) ?? [])
    .flatMap((row) => rowsIn(row.rows))
    .filter((row) => {
      const own = referenceOf(manifest, row)?.model;
      return own && lineageOf(manifest, own).includes(target);
    });
  // A row that only loses its link may yet go by another association.
  const noting = fate === "deleted" || fate === "left" ? walk : { ...walk, seen: new Set(walk.seen) };
  const keys = unseen(noting, rows).map(({ key }) => key);
  return { count: keys.length, where: whereKeys(target, keys) };
}

/** The association back to the owners, if a filter on it finds just the rows of the step. */
function inverseOf({ model }: Doomed, { association, target, owner }: Step): AdminAssociation | undefined {
  const inverse = target.associations.find(({ name }) => name === association.inverse);
  if (!inverse || inverse.many || inverse.isScoped || association.isScoped) return undefined;
  return owner === model && inverse.targets.includes(owner.name) ? inverse : undefined;
}

/** Rows that are too many to follow by key are found by a filter on their parent. */
async function byInverse(walk: Walk, doomed: Doomed, step: Step, sampled: number) {
  const { manifest, root } = walk;
  const { target, owner } = step;
  const inverse = inverseOf(doomed, step);
  if (!inverse) return undefined;
  const parent = { [inverse.name]: inverse.isUnion ? { [owner.member]: doomed.where } : doomed.where };
  // In a tree, some of them are among those that were asked for.
  const where = lineageOf(manifest, target).includes(root.model) ? { ...parent, NOT: root.where } : parent;
  const count = (await countOf(walk, target, where)) ?? (doomed.isFew ? sampled : undefined);
  return count === undefined ? undefined : { count, where };
}
