import type { Association, Condition, JoinHop, Table } from "../../../model/catalog.js";
import type { RequestTools } from "../../../model/declare/records.js";
import type { Untyped } from "../../../model/declare/typing.js";
import type { Issue } from "../../../model/request-error.js";
import { RequestError } from "../../../model/request-error.js";
import type { Actor, Transaction } from "../../request/actor.js";
import { withoutRules } from "../../request/actor.js";
import { Calls } from "../../request/calls.js";
import type { Abilities } from "./abilities.js";
import { abilitiesFor } from "./abilities.js";
import type { Draft } from "./draft.js";
import type { Journal } from "./journal.js";
import { journalOf } from "./journal.js";
import { Pipeline } from "./pipeline.js";
import type { Stored } from "./stored.js";

/** How far callbacks may set each other off. */
const DEEPEST = 100;

/** What a write to `row` owes the target of one of its associations. Effects wait, so that many become one statement. */
export interface Effect {
  readonly kind: "count" | "touch" | "orphan";
  readonly association: Association;
  /** Undefined for a `hasOne`, whose target does not depend on the row's own columns. */
  readonly hop: JoinHop | undefined;
  readonly row: Stored;
  readonly amount?: number;
  readonly isDelete?: boolean;
}

/** Something that a rule may or may not grant. */
export interface Grant {
  readonly condition: Condition;
  /** Such as "update this Post". */
  readonly deed: string;
}

/** A row that must meet a rule. */
export interface Check extends Grant {
  readonly row: Stored;
  /** What wrote the row, where this is the check that follows. */
  readonly draft?: Draft;
}

/** The way back in for nested input, whose rows go through the same steps as their owners. */
export interface Nesting {
  save(write: Write, drafts: readonly Draft[]): Promise<void>;
  /** The steps before a row is stored, which are all that an embedded document has. */
  prepare(write: Write, drafts: readonly Draft[]): Promise<unknown>;
}

/** One attempt at a mutation or server-side call, with all that is nested in it. */
export class Write {
  readonly now: Date = new Date();
  readonly pipeline: Pipeline;
  readonly journal: Journal;
  readonly abilities: Abilities;
  /** The caller, and the caller with no rules. Callbacks get these, and with them turns of their own. */
  readonly actor: Actor;
  readonly system: Actor;
  /** Whether app code will be shown the rows, or those that join and leave their associations, which must then be loaded whole. */
  showsRows = false;
  hasCalledAppCode = false;

  readonly #issues = new Map<string, Issue>();
  /** What is owed to other rows, and the rules to check, once all is written. */
  readonly effects: Effect[] = [];
  readonly checks: Check[] = [];
  /** How many of the checks have been passed early. */
  provenChecks = 0;
  /** The rows made so far under rules. */
  readonly created: Stored[] = [];
  /** The tables whose lists and trees it has locked. */
  readonly arranged: Set<Table> = new Set();
  /** Searches that found nothing, so that rows are created instead. */
  readonly absences: (() => Promise<Stored[]>)[] = [];

  constructor(
    actor: Actor,
    readonly transaction: Transaction,
    readonly nesting: Nesting,
    mayGuess: boolean,
  ) {
    const { meter } = actor.request;
    const calls = new Calls(actor.calls);
    if (calls.depth > DEEPEST) {
      const problem = `The request exceeds the limit of ${DEEPEST} writes within callbacks of one another.`;
      const remedy = "Make sure that the callbacks come to an end.";
      throw meter.breached(new RequestError("LIMIT_EXCEEDED", `${problem} ${remedy}`));
    }
    this.pipeline = new Pipeline((sql) => meter.send(transaction.connection, sql), mayGuess);
    this.journal = journalOf(transaction);
    this.abilities = abilitiesFor(actor.request);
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

  tools(actor: Actor = this.actor): RequestTools<Untyped> {
    return actor.request.toolsFor(actor);
  }

  /** Calls a callback or a validator, which never runs on a guess. The write goes on once all that it started has ended. */
  async call<Args extends unknown[], Value>(code: (...args: Args) => Value, ...args: Args): Promise<Awaited<Value>> {
    await this.pipeline.confirm();
    this.pipeline.mayGuess = false;
    this.hasCalledAppCode = true;
    return await this.actor.calls.run(() => code(...args));
  }

  /** Waits until these rows are facts. A step calls it before it reads more of a row than its key and its links. */
  async confirmed(rows: readonly (Stored | undefined)[]): Promise<void> {
    if (rows.some((row) => row?.isGuess)) await this.pipeline.confirm();
  }

  spend(records: number): void {
    this.actor.request.meter.spend("recordsWritten", records);
  }
}
