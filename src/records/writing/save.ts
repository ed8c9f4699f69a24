import type { Validation } from "../../model/catalog.js";
import { parentLinks } from "../../model/hops.js";
import type { Change } from "../../model/input/change.js";
import { getOrAdd } from "../../model/lists.js";
import { VERBS } from "../../model/verbs.js";
import { authorizeDrafts, isUnruled } from "./access/authorize.js";
import { saveChildren } from "./nested/children.js";
import { rejectCycles } from "./outcome/cycles.js";
import { awaitsLinks, hasEffects, noteEffects } from "./outcome/effects.js";
import { finish } from "./outcome/finish.js";
import { settleCounters } from "./outcome/settle.js";
import { fillChanged } from "./plan/fills.js";
import { closeGaps } from "./plan/positions.js";
import { hasArrangements } from "./plan/rearranged.js";
import { needsStoredRow } from "./plan/unseen.js";
import { validateStored } from "./plan/validate.js";
import { catchUp, prepare } from "./prepare.js";
import { isWatched, needsOf } from "./state/columns.js";
import type { Draft } from "./state/draft.js";
import { byAssociation, outcomesOf } from "./state/draft.js";
import type { Nesting, Write } from "./state/write.js";
import { refusedByDatabase } from "./statements/constraints.js";
import { insertDrafts } from "./statements/insert.js";
import { mayBeRounded } from "./statements/outcome-guess.js";
import { updateDrafts } from "./statements/update.js";

/** What the rows of a bulk write, as opposed to one row or nested ones, may go without. */
export interface BulkOptions {
  /** A row that the database refuses is left out, as Postgres leaves it out of its count. */
  readonly mayBeRefused?: boolean;
  /** Nobody has asked for the rows. */
  readonly isUnread?: boolean;
}

/** Creates and updates rows of one table, each step for all of them at once: parents, the rows, then children. */
export async function save(write: Write, drafts: readonly Draft[], bulk: BulkOptions = {}): Promise<void> {
  write.actor.request.meter.budget.spend(drafts.reduce((bytes, draft) => bytes + weightOfDraft(draft), 0));
  for (const round of inRounds(drafts)) await saveDistinct(write, round, bulk);
}

export const NESTING: Nesting = {
  prepare,
  async save(write, drafts) {
    await save(write, drafts);
    // Their owners will point at them.
    await write.confirmed(outcomesOf(drafts));
  },
};

async function saveDistinct(write: Write, drafts: readonly Draft[], bulk: BulkOptions): Promise<void> {
  if (drafts[0]?.model.table.kind === "view") {
    throw new Error(`${drafts[0].model.name} is a view, so it cannot be written.`);
  }
  if (drafts.some((draft) => draft.before?.isGuess && needsStoredRow(draft))) await write.pipeline.confirm();
  for (const draft of drafts) draft.takeType();
  write.showsRows ||= drafts.some(({ model, change }) => change.links.length > 0 && isWatched(model));
  if (!write.journal.isEmpty) await catchUp(write, drafts);
  const checkLater = await authorizeDrafts(write, drafts);
  const afterwards = await prepare(write, drafts);

  await store(
    write,
    drafts.filter((draft) => draft.canBeStored),
    bulk,
  );
  checkLater();

  for (const work of afterwards) await work();
  for (const [association, nested] of byAssociation(drafts)) {
    const { link } = association;
    if (link?.heldBy !== "target" && link?.heldBy !== "join") continue;
    await write.confirmed(outcomesOf(drafts));
    await saveChildren(write, association, link, nested);
  }
  if (hasArrangements(write.actor.request.catalog)) await rejectCycles(write, drafts);
  await finish(write, drafts);
}

/** Writes prepared drafts of one table, and notes what follows for other rows. */
export async function store(
  write: Write,
  drafts: readonly Draft[],
  { mayBeRefused, isUnread }: BulkOptions = {},
): Promise<void> {
  const existing = drafts.filter((draft) => draft.before);
  const created = drafts.filter((draft) => !draft.before);
  const rekeys = existing.some((draft) =>
    needsOf(write, draft.model.table).referenced.some(
      (column) => draft.values.has(column) && draft.changes().has(column),
    ),
  );
  // What is owed to a parent finds it by its old key.
  if (rekeys) await settleCounters(write);
  // The update of a row that is yet to be seen may prove to change nothing, even if the row has come by the time it is sent.
  const mayBeVoid = existing.some(({ before }) => awaitsLinks(before, undefined));
  if (existing.length > 0) await updateDrafts(write, existing, "saving", (draft) => fillChanged(write, draft));
  if (rekeys) write.journal.noteCascade();
  if (created.length > 0)
    await insertDrafts(write, created, isUnread && created.every((draft) => standsAlone(write, draft)));

  const isHarmless = (draft: Draft) => (draft.before ? draft.change.links.length === 0 : standsAlone(write, draft));
  const refused = drafts.find((draft) => draft.isRefused && !(mayBeRefused && isHarmless(draft)));
  if (refused) throw refusedByDatabase(`${refused.before ? "update" : "create"} this ${refused.model.name}`);
  validateStored(write, drafts);
  const retyped = existing.flatMap(({ before, after }) =>
    before && after && after.model !== before.model ? before : [],
  );
  if (retyped.length > 0) await closeGaps(write, retyped);

  if (mayBeVoid || drafts.some(({ before, after }) => awaitsLinks(before, after))) await write.pipeline.confirm();
  for (const { before, after } of drafts) if (after && after !== before) noteEffects(write, before, after);
}

/** Whether nothing that follows needs a new row as the database has it. */
function standsAlone({ actor, checks }: Write, draft: Draft): boolean {
  const { model, change } = draft;
  const isValidatedLater = ({ member }: Validation) => {
    const column = model.table.columns.get(member);
    return !column || mayBeRounded(column);
  };
  return (
    change.links.every(({ association }) => association.link?.heldBy === "owner") &&
    !parentLinks(model).some(({ hops }) => hops.some(({ target }) => target.table === model.table)) &&
    !(isWatched(model) || hasEffects(model) || model.lifecycle.validations.some(isValidatedLater)) &&
    checks.length === 0 &&
    isUnruled(actor, draft)
  );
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
