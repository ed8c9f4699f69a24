import type { Result } from "../../../db/database.js";
import { script } from "../../../db/transaction.js";
import type { Tools } from "../../../model/declare/records.js";
import type { Untyped } from "../../../model/declare/typing.js";
import { type Issue, RequestError } from "../../../model/request-error.js";
import type { Sql } from "../../../sql/builder.js";
import { toolsFor } from "../../api/tools.js";
import { type Actor, requireTransaction, type Transaction, withoutRules } from "../../request/actor.js";
import { Calls } from "../../request/calls.js";
import type { Check } from "../access/verify.js";
import type { Effect } from "../outcome/effects.js";
import type { Stored } from "./stored.js";

/** How far callbacks may set each other off. */
const DEEPEST = 100;

/** One mutation or server-side call, with all that is nested in it. */
export class Write {
  readonly now = new Date();
  readonly transaction: Transaction;
  /** The caller, and the caller with no rules. Callbacks get these, and with them turns of their own. */
  readonly actor: Actor;
  readonly system: Actor;

  readonly #issues = new Map<string, Issue>();
  /** What is owed to other rows, and the rules to check, once all is written. */
  readonly effects: Effect[] = [];
  readonly checks: Check[] = [];
  /** How many of the checks have been passed early. */
  provenChecks = 0;
  /** The rows made so far under rules. */
  readonly created: Stored[] = [];
  /** Searches that found nothing, so that rows are created instead. */
  readonly absences: (() => Promise<Stored[]>)[] = [];

  constructor(actor: Actor) {
    const calls = new Calls(actor.calls);
    if (calls.depth > DEEPEST) {
      const problem = `The request exceeds the limit of ${DEEPEST} writes within callbacks of one another.`;
      const remedy = "Make sure that the callbacks come to an end.";
      throw actor.request.meter.breached(new RequestError("LIMIT_EXCEEDED", `${problem} ${remedy}`));
    }
    this.transaction = requireTransaction(actor.request);
    this.actor = { ...actor, isWriting: true, calls };
    this.system = withoutRules(this.actor);
  }

  get issues(): Issue[] {
    return [...this.#issues.values()];
  }

  get issueCount(): number {
    return this.#issues.size;
  }

  /** The rows of a bulk update share one input, and so would repeat its issues. */
  addIssue(issue: Issue): void {
    this.#issues.set(JSON.stringify(issue), issue);
  }

  tools(): Tools<Untyped> {
    return toolsFor(this.actor);
  }

  /** Calls a callback or a validator. The write goes on once all that it started has ended. */
  call<Args extends unknown[], Value>(code: (...args: Args) => Value, ...args: Args): Promise<Awaited<Value>> {
    return this.actor.calls.run(() => code(...args));
  }

  send(sql: Sql & { readonly reusable?: boolean }): Promise<Result> {
    return this.actor.request.meter.send(this.transaction.connection, sql);
  }

  spend(records: number): void {
    this.actor.request.meter.spend("recordsWritten", records);
  }

  /** Undoes `work` if it fails, and leaves the transaction fit to go on. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { connection, outcomes } = this.transaction;
    const earlier = outcomes.length;
    // Savepoints of one name nest. Not waiting for this one saves a round trip.
    const saved = connection.query(script("savepoint hasmany"));
    saved.catch(() => {});
    try {
      const value = await work();
      await connection.query(script("release savepoint hasmany"));
      return value;
    } catch (error) {
      outcomes.length = earlier;
      await saved;
      await connection.query(script("rollback to savepoint hasmany; release savepoint hasmany")).catch(() => {});
      throw error;
    }
  }
}
