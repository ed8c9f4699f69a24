import type { Association } from "../../model/catalog.js";
import type { Change, LinkChange } from "../../model/input/change.js";
import { getOrAdd, groupBy } from "../../model/lists.js";
import { RequestError } from "../../model/request-error.js";
import { VERBS } from "../../model/verbs.js";
import { authorizeDrafts } from "./access/authorize.js";
import { refuseHiddenParents, rejectHiddenDependents, steeredColumns } from "./access/hidden-links.js";
import { saveChildren } from "./nested/children.js";
import { saveDocuments } from "./nested/documents.js";
import { saveParents } from "./nested/parents.js";
import { noteEffects } from "./outcome/effects.js";
import { finish } from "./outcome/finish.js";
import { runBeforeSave } from "./plan/events.js";
import { fillChanged, fillNew, resolveDerived } from "./plan/fills.js";
import { checkForeignKeys, requireParents } from "./plan/foreign-keys.js";
import { assignSequences } from "./plan/sequences.js";
import { validate } from "./plan/validate.js";
import type { Draft } from "./state/draft.js";
import { deletedMeanwhile, refreshed } from "./state/journal.js";
import type { Stored } from "./state/stored.js";
import type { Write } from "./state/write.js";
import { insertDrafts, updateDrafts } from "./statements/insert.js";

/** What one row's input does to one of its associations. */
export interface Nested {
  readonly owner: Draft;
  readonly change: LinkChange;
}

/** Creates and updates rows of one table, each step for all of them at once: parents, the rows, then children. */
export async function save(write: Write, drafts: readonly Draft[]): Promise<void> {
  write.actor.request.meter.budget.spend(drafts.reduce((bytes, draft) => bytes + weightOfDraft(draft), 0));
  for (const round of inRounds(drafts)) await saveDistinct(write, round);
}

const DRAFT_BYTES = 700;

/** One input may serve many rows. Each repeats its values in a statement, and gets drafts of what is nested in it. */
function weightOfDraft({ before, change: { values, links } }: Draft): number {
  let bytes = DRAFT_BYTES;
  for (const text of before ? values.values() : []) bytes += 2 * (text?.length ?? 0);
  for (const link of links) for (const verb of VERBS) bytes += (DRAFT_BYTES / 2) * (link[verb]?.length ?? 0);
  return bytes;
}

/** One statement cannot update a row twice. The same input for the same row is needed only once. */
function inRounds(drafts: readonly Draft[]): Draft[][] {
  const rounds: Draft[][] = [];
  const seen = new Map<string, Set<Change>>();
  for (const draft of drafts) {
    const changes = draft.before ? getOrAdd(seen, draft.before.id, () => new Set()) : new Set();
    if (changes.has(draft.change)) continue;
    const at = changes.add(draft.change).size - 1;
    rounds[at] ??= [];
    rounds[at].push(draft);
  }
  return rounds;
}

async function saveDistinct(write: Write, drafts: readonly Draft[]): Promise<void> {
  if (drafts[0]?.model.table.kind === "view") {
    throw new Error(`${drafts[0].model.name} is a view, so it cannot be written.`);
  }
  for (const draft of drafts) draft.takeType();
  await catchUp(write, drafts);
  const checkLater = await authorizeDrafts(write, drafts);
  const afterwards = await prepare(write, drafts);

  const valid = drafts.filter((draft) => draft.canBeStored);
  const existing = valid.filter((draft) => draft.before);
  const created = valid.filter((draft) => !draft.before);
  for (const draft of existing) if (draft.changes().size > 0) fillChanged(write, draft);
  await updateDrafts(write, existing);
  await insertDrafts(write, created);
  for (const { before, after } of valid) if (after && after !== before) noteEffects(write, before, after);
  checkLater();

  for (const work of afterwards) await work();
  for (const [association, nested] of byAssociation(drafts)) {
    const { link } = association;
    if (link?.heldBy === "target" || link?.heldBy === "join") await saveChildren(write, association, link, nested);
  }
  await finish(write, drafts);
}

/** Works out and validates the values of rows or documents. Gives the work that must wait until they are stored. */
export async function prepare(write: Write, drafts: readonly Draft[]): Promise<(() => Promise<void>)[]> {
  for (const draft of drafts) takeLockVersion(draft);
  const afterwards: (() => Promise<void>)[] = [];
  for (const [association, nested] of byAssociation(drafts)) {
    const { link } = association;
    if (link?.heldBy === "owner") afterwards.push(await saveParents(write, association, link.hops, nested));
    if (link?.heldBy === "document") await saveDocuments(write, link.hop, nested);
  }
  const steered = steeredColumns(write, drafts);
  fillNew(write, drafts);
  await resolveDerived(write, drafts);
  await checkForeignKeys(write, drafts);
  await refuseHiddenParents(write, steered);
  for (const draft of drafts) {
    const { beforeCreate, beforeUpdate } = draft.model.lifecycle.callbacks;
    if (beforeCreate.length + beforeUpdate.length > 0) await runBeforeSave(write, draft);
  }
  await catchUp(write, drafts);
  await requireParents(write, drafts);
  await assignSequences(write, drafts);
  await validate(write, drafts);
  await rejectHiddenDependents(write, steered);
  return afterwards;
}

/** Brings drafts up to date with what the transaction has done since their rows, and their parents, were read. */
async function catchUp(write: Write, drafts: readonly Draft[]): Promise<void> {
  const existing = drafts.filter((draft) => draft.before);
  const rows = await requireCurrent(
    write,
    existing.flatMap(({ before }) => before ?? []),
  );
  for (const [at, draft] of existing.entries()) draft.before = rows[at];

  const { journal } = write.transaction;
  const pointedAt = new Set<Stored>();
  for (const { parents } of drafts) for (const parent of parents.values()) pointedAt.add(parent);
  const doubtful = [...pointedAt].filter((row) => journal.isDeleted(row));
  for (const parents of groupBy(doubtful, ({ model }) => model.table).values()) await requireCurrent(write, parents);
}

async function requireCurrent(write: Write, rows: readonly Stored[]): Promise<(Stored | undefined)[]> {
  const current = await refreshed(write, rows);
  const gone = rows.find((_, at) => !current[at]);
  if (gone) throw deletedMeanwhile(gone);
  return current;
}

function byAssociation(drafts: readonly Draft[]): Map<Association, Nested[]> {
  const nested = drafts.flatMap((owner) => owner.change.links.map((change) => ({ owner, change })));
  return groupBy(nested, ({ change }) => change.association);
}

/** In an update, `lockVersion` is what the writer last saw, not a value to store. */
function takeLockVersion({ model, before, values }: Draft): void {
  const { lockVersion } = model.lifecycle;
  if (!before || !lockVersion) return;
  const seen = values.get(lockVersion) ?? undefined;
  values.delete(lockVersion);
  if (seen === undefined || seen === (before.value(lockVersion) ?? "0")) return;
  throw new RequestError(
    "CONFLICT",
    `This ${model.name} has changed since \`${lockVersion.name}\` was read. Read it again, then retry.`,
  );
}
