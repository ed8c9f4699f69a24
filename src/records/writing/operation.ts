import { DatabaseError } from "../../db/errors.js";
import type { Condition, Model } from "../../model/catalog.js";
import type { Change } from "../../model/input/change.js";
import type { RowKey } from "../../model/input/key.js";
import { itemAt } from "../../model/lists.js";
import { ascending } from "../../model/query.js";
import { recordInvalid } from "../../model/request-error.js";
import { routeToAll } from "../../model/route.js";
import type { Lock } from "../../sql/read.js";
import { load } from "../reading/load.js";
import type { Actor } from "../request/actor.js";
import { authorizeDeletes } from "./access/authorize.js";
import { verify } from "./access/verify.js";
import { settleCounters, takeOrphans } from "./outcome/effects.js";
import { findAll, findOrDraft } from "./plan/find.js";
import { DESTROY, remove } from "./removal/destroy.js";
import { save } from "./save.js";
import { Draft } from "./state/draft.js";
import { linkFetch, reload, rowsIn, Stored, storedFetch } from "./state/stored.js";
import { Write } from "./state/write.js";

/** The rows that a write is for: one by its key, which must exist, or all that meet a condition. */
export type Subject = { readonly key: RowKey } | { readonly where: Condition };

/** Every mutation and every server-side write is one of these. */
export type Operation = { readonly model: Model } & (
  | { readonly kind: "create"; readonly changes: readonly Change[] }
  | { readonly kind: "update"; readonly subject: Subject; readonly change: Change }
  | { readonly kind: "upsert"; readonly key: RowKey; readonly create: Change; readonly update: Change }
  | { readonly kind: "delete"; readonly subject: Subject }
);

/** Carries out an operation within the request's transaction, and gives the rows that it was for. */
export async function perform(write: Write, operation: Operation): Promise<Stored[]> {
  const rows = await apply(write, operation);
  await requireValid(write);
  while (write.effects.length > 0) {
    await settleCounters(write);
    for (const orphans of await takeOrphans(write)) await remove(write, orphans, DESTROY);
  }
  await requireValid(write);
  await verify(write, write.checks);
  return rows;
}

/** A value may be taken because another request has just made the row that this one did not find. A retry finds it. */
async function requireValid(write: Write): Promise<void> {
  if (write.issueCount === 0) return;
  const { issues, absences, transaction } = write;
  for (const searchAgain of issues.some(({ code }) => code === "taken") ? absences : []) {
    if ((await searchAgain()).every((row) => transaction.journal.has(row))) continue;
    throw new DatabaseError({ code: "40001", message: "Another transaction has created a row that was missing." });
  }
  throw recordInvalid(issues);
}

async function apply(write: Write, operation: Operation): Promise<Stored[]> {
  const { model } = operation;
  const saved = async (drafts: readonly Draft[]) => {
    await save(write, drafts);
    return drafts.flatMap(({ row }) => row ?? []);
  };
  switch (operation.kind) {
    case "create":
      return saved(operation.changes.map((change) => new Draft(change)));
    case "update": {
      const rows = await rowsOf(write, model, operation.subject, "no key update");
      return saved(rows.map((row) => new Draft(operation.change, row)));
    }
    case "upsert": {
      const target = { author: operation.create.author, model, key: operation.key, path: [], change: operation.create };
      const results = await findOrDraft(write, { target: model, unscope: [], lock: "no key update" }, [target]);
      const result = itemAt([...results.values()], 0);
      return saved([result instanceof Draft ? result : new Draft(operation.update, result)]);
    }
    case "delete": {
      const rows = await rowsOf(write, model, operation.subject, "update");
      await authorizeDeletes(write, rows);
      await remove(write, rows, DESTROY);
      return rows;
    }
  }
}

async function rowsOf(write: Write, model: Model, subject: Subject, lock: Lock): Promise<Stored[]> {
  if ("key" in subject) {
    const found = await findAll(write, { target: model, unscope: [], lock }, [
      { target: { author: "server", model, key: subject.key, path: [] } },
    ]);
    return rowsIn(found);
  }
  const fetch = lock === "update" ? linkFetch(write.actor, model) : storedFetch(model);
  const { rows } = await load(write.actor, {
    kind: "list",
    route: routeToAll(model),
    fetches: [fetch],
    matches: new Map([[model, subject.where]]),
    order: model.table.primaryKey.map(ascending),
    lock,
  });
  const { meter } = write.actor.request;
  if (rows.length > meter.options.limits.recordsWritten) throw meter.exceeded("recordsWritten");
  return rows.map((row) => Stored.from(row, fetch));
}

/** For server code, which may catch a failure and go on: the write takes its turn, and is undone whole if it fails. */
export function performAtomically(actor: Actor, operation: Operation): Promise<Stored[]> {
  const { request, calls } = actor;
  const attempt = () => {
    const write = new Write(actor);
    return write.atomically(async () => {
      const rows = await perform(write, operation);
      if (operation.kind === "delete") return rows;
      const current = await reload(write.system, rows);
      return rows.map((row) => current.get(row.id) ?? row);
    });
  };
  return calls.inTurn(() => {
    const { name, table } = operation.model;
    if (table.kind !== "table") throw new Error(`${name} is a ${table.kind}, so it cannot be written by itself.`);
    if (request.transaction) return attempt();
    // Only an `afterCommit` callback is part of a write and yet outside its transaction.
    if (actor.isWriting && request.hasCommitted) return request.transact(attempt);
    const remedy = request.hasBegun ? "That has ended, so await what leads to the write." : "Move the write into one.";
    throw new Error(`\`records\` can write only in a mutation, a callback or a seed. ${remedy}`);
  });
}
