import type { Result } from "../../db/database.js";
import { script } from "../../db/transaction.js";
import type { Tools } from "../../model/declare/records.js";
import type { Untyped } from "../../model/declare/typing.js";
import type { Issue } from "../../model/request-error.js";
import type { Sql } from "../../sql/builder.js";
import { type Actor, withoutRules } from "../actor.js";
import { toolsFor } from "../tools.js";
import type { Effect } from "./effects.js";
import type { Check } from "./verify.js";

/** One mutation or server-side call, with all that is nested in it. */
export class Write {
  readonly now = new Date();
  /** The caller, and the caller with no rules. Callbacks get these, and with them a queue of their own. */
  readonly actor: Actor;
  readonly system: Actor;

  readonly #issues = new Map<string, Issue>();
  /** What is owed to other rows, and the rules to check, once all is written. */
  readonly effects: Effect[] = [];
  readonly checks: Check[] = [];
  /** How many of the checks have been passed early. */
  provenChecks = 0;

  constructor(actor: Actor) {
    this.actor = { ...actor, isWriting: true, queue: { last: Promise.resolve() } };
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

  send(sql: Sql & { readonly reusable?: boolean }): Promise<Result> {
    const { meter, connection } = this.actor.request;
    return meter.send(connection, sql);
  }

  spend(records: number): void {
    this.actor.request.meter.spend("recordsWritten", records);
  }

  /** Undoes `work` if it fails, and leaves the transaction fit to go on. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { connection } = this.actor.request;
    // Savepoints of one name nest. Not waiting for this one saves a round trip.
    const saved = connection.query(script("savepoint hasmany"));
    saved.catch(() => {});
    try {
      const value = await work();
      await connection.query(script("release savepoint hasmany"));
      return value;
    } catch (error) {
      await saved;
      await connection.query(script("rollback to savepoint hasmany; release savepoint hasmany")).catch(() => {});
      throw error;
    }
  }
}
