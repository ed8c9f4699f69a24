import type { Model } from "../../model/catalog.js";
import { baseOf, family } from "../../model/hierarchy.js";
import { parentLinks } from "../../model/hops.js";
import { getOrAdd, groupBy } from "../../model/lists.js";
import { RequestError } from "../../model/request-error.js";
import type { Steered } from "./access/hidden-links.js";
import { refuseHiddenParents, rejectHiddenDependents, steeredColumns } from "./access/hidden-links.js";
import { saveDocuments } from "./nested/documents.js";
import { saveParents } from "./nested/parents.js";
import { runBeforeSave } from "./plan/events.js";
import { fillNew, resolveDerived } from "./plan/fills.js";
import { checkForeignKeys } from "./plan/foreign-keys.js";
import { addIncrements, hasIncrements } from "./plan/increments.js";
import { assignPositions } from "./plan/positions.js";
import { hasUnprovenParents, requireParents } from "./plan/required-parents.js";
import { roundValidated, validatedColumns } from "./plan/rounding.js";
import { assignSequences } from "./plan/sequences.js";
import { hasCustomTypes, workOutValues } from "./plan/stand-ins.js";
import { validate } from "./plan/validate.js";
import type { Draft } from "./state/draft.js";
import { byAssociation } from "./state/draft.js";
import { deletedMeanwhile } from "./state/journal.js";
import type { Stored } from "./state/stored.js";
import { isSoftlyDeleted } from "./state/stored.js";
import type { Write } from "./state/write.js";
import { refreshed } from "./statements/look-up.js";

/** Work that must wait until the rows are stored. */
export type Afterwards = (() => Promise<void>)[];

/** Drafts of one table on their way through the steps. */
interface DraftBatch {
  readonly drafts: readonly Draft[];
  readonly afterwards: Afterwards;
  readonly validatesLater: boolean;
  steered: Steered;
}

type PreparationStep = (write: Write, batch: DraftBatch) => unknown;

const always = () => true;
const hasParents = (model: Model) => parentLinks(model).length > 0;
const hasBeforeSave = ({ lifecycle: { callbacks } }: Model) =>
  callbacks.beforeCreate.length + callbacks.beforeUpdate.length > 0;
const incrementing: PreparationStep = (write, { drafts }) =>
  hasIncrements(drafts) ? addIncrements(write, drafts) : undefined;

/** A step that changes no value, and so can wait until the rows are stored. */
function validating(check: (write: Write, drafts: readonly Draft[]) => Promise<void>): PreparationStep {
  return (write, { drafts, afterwards, validatesLater }) =>
    validatesLater ? void afterwards.push(() => check(write, drafts)) : check(write, drafts);
}

/** What happens to a row before it is stored, in order, with the models that need each step. */
const STEPS: readonly [isNeeded: (model: Model) => unknown, step: PreparationStep][] = [
  [({ lifecycle }) => lifecycle.lockVersion, (write, { drafts }) => takeLockVersions(write, drafts)],
  [always, incrementing],
  [
    always,
    (write, batch) => (batch.drafts.some(({ change }) => change.links[0]) ? saveOwnLinks(write, batch) : undefined),
  ],
  [always, (write, batch) => void Object.assign(batch, { steered: steeredColumns(write, batch.drafts) })],
  [always, (write, { drafts }) => fillNew(write, drafts)],
  [hasCustomTypes, (write, { drafts }) => workOutValues(write, drafts)],
  [({ table }) => table.slots.some(({ derived }) => derived), (write, { drafts }) => resolveDerived(write, drafts)],
  [hasParents, async (write, { drafts, afterwards }) => afterwards.unshift(...(await checkForeignKeys(write, drafts)))],
  [hasParents, (write, { steered }) => (steered.size > 0 ? refuseHiddenParents(write, steered) : undefined)],
  [hasBeforeSave, (write, { drafts }) => runBeforeSave(write, drafts)],
  [(model) => hasBeforeSave(model) && hasCustomTypes(model), (write, { drafts }) => workOutValues(write, drafts)],
  [always, (write, { drafts }) => (write.journal.isEmpty ? undefined : catchUp(write, drafts))],
  [always, incrementing],
  [hasUnprovenParents, validating(requireParents)],
  [({ lifecycle }) => lifecycle.sequences[0], (write, { drafts }) => assignSequences(write, drafts)],
  [({ lifecycle }) => lifecycle.positions[0], (write, { drafts }) => assignPositions(write, drafts)],
  [(model) => validatedColumns(model)[0], (write, { drafts }) => roundValidated(write, drafts)],
  [always, validating(validate)],
  [always, (write, { steered }) => (steered.size > 0 ? rejectHiddenDependents(write, steered) : undefined)],
];

const plans = new WeakMap<Model, PreparationStep[]>();

/** The steps that any row of a model's table needs. */
function stepsFor(model: Model): PreparationStep[] {
  return getOrAdd(plans, model, () => {
    const types = family(baseOf(model));
    return STEPS.flatMap(([isNeeded, step]) => (types.some(isNeeded) ? step : []));
  });
}

/** Works out and validates the values of rows or documents. With `validatesLater`, that is among the work it gives. */
export async function prepare(write: Write, drafts: readonly Draft[], validatesLater = false): Promise<Afterwards> {
  const batch: DraftBatch = { drafts, afterwards: [], validatesLater, steered: new Map() };
  for (const step of drafts[0] ? stepsFor(drafts[0].model) : []) {
    const pending = step(write, batch);
    if (pending) await pending;
  }
  return batch.afterwards;
}

/** The links that a row holds itself: to its parents, and its embedded documents. */
async function saveOwnLinks(write: Write, { drafts, afterwards }: DraftBatch): Promise<void> {
  for (const [association, nested] of byAssociation(drafts)) {
    const { link } = association;
    if (link?.heldBy === "owner") afterwards.push(await saveParents(write, association, link.hops, nested));
    if (link?.heldBy === "document") await saveDocuments(write, link.hop, nested);
  }
}

/** Brings drafts up to date with what the transaction has done since their rows, and their parents, were read. */
export async function catchUp(write: Write, drafts: readonly Draft[]): Promise<void> {
  const existing = drafts.filter((draft) => draft.before);
  const rows = await requireCurrent(
    write,
    existing.flatMap(({ before }) => before ?? []),
  );
  for (const [at, draft] of existing.entries()) draft.before = rows[at];

  const { journal } = write;
  const pointedAt = new Set<Stored>();
  for (const { parents } of drafts) for (const parent of parents.values()) pointedAt.add(parent);
  const doubtful = [...pointedAt].filter((row) => journal.isDeleted(row));
  for (const parents of groupBy(doubtful, ({ model }) => model.table).values()) await requireCurrent(write, parents);
}

async function requireCurrent(write: Write, rows: readonly Stored[]): Promise<(Stored | undefined)[]> {
  const current = await refreshed(write, rows);
  const isGone = (row: Stored | undefined) => !row || (isSoftlyDeleted(row) && write.journal.isDeleted(row));
  const gone = rows.find((_, at) => isGone(current[at]));
  if (gone) throw deletedMeanwhile(gone);
  return current;
}

/** In an update, `lockVersion` is what the writer last saw, not a value to store. */
function takeLockVersions({ pipeline }: Write, drafts: readonly Draft[]): void {
  for (const { model, before, values } of drafts) {
    const { lockVersion } = model.lifecycle;
    if (!before || !lockVersion) continue;
    const seen = values.get(lockVersion) ?? undefined;
    values.delete(lockVersion);
    const check = () => {
      if (seen === undefined || seen === (before.value(lockVersion) ?? "0")) return;
      const problem = `This ${model.name} has changed since \`${lockVersion.name}\` was read.`;
      throw new RequestError("CONFLICT", `${problem} Read it again, then retry.`);
    };
    if (before.isGuess) pipeline.whenConfirmed(check);
    else check();
  }
}
