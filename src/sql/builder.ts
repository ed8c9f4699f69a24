import type { Condition, JoinHop, Rule } from "../model/catalog.js";
import type { AppOptions } from "../model/declare/app.js";
import { getOrAdd, itemAt } from "../model/lists.js";
import type { InputPath } from "../model/request-error.js";
import type { Cursors, Position } from "./cursors.js";
import type { Cursor } from "./read.js";

/** Whom a statement is built for. */
export interface Caller {
  readonly app: Pick<AppOptions, "casing" | "cursorSecret">;
  readonly context: unknown;
  /** Whether models with no access rule are open. */
  readonly open: boolean;
  /** The rows that a rule grants this caller. */
  grants(rule: Rule): Condition;
  /** Which of the rows that a hop leads to are to be counted. By default all. */
  counts?(hop: JoinHop): Condition;
  /** Hears that app code has given SQL. */
  onCode?(): void;
  /** Where a cursor points. By default what `cursors` reads from it. */
  position?(cursors: Cursors, cursor: Cursor): Position;
}

export interface Sql {
  readonly text: string;
  readonly values: readonly (string | null)[];
  /** The arguments whose values only Postgres can check. One of them is at fault if it rejects a value. */
  readonly unchecked?: readonly InputPath[];
}

/** Gathers the values and aliases of one statement. */
export class Builder {
  readonly unchecked: InputPath[] = [];
  readonly #values: (string | null)[] = [];
  #aliases = 0;

  alias(): string {
    return `t${this.#aliases++}`;
  }

  /** Stands for a value in the text. Postgres infers its type from where it is used. */
  bind(value: string | null): string {
    return `\0${this.#values.push(value) - 1}\0`;
  }

  /**
   * Numbers the values that the text came to use, since Postgres rejects any other. The first `reserved` numbers are
   * left for values that come later.
   */
  finish(draft: string, reserved = 0): Sql {
    const values: (string | null)[] = [];
    const numbers = new Map<string, number>();
    const number = (mark: string) =>
      getOrAdd(numbers, mark, () => reserved + values.push(itemAt(this.#values, Number(mark))));
    const text = draft
      .split("\0")
      .map((part, index) => (index % 2 === 0 ? part : `$${number(part)}`))
      .join("");
    return { text, values, unchecked: this.unchecked };
  }
}

/** A declared constant, written into the text so that the planner can match it to a partial index. */
export function literal(text: string): string {
  const quoted = text.replaceAll("'", "''");
  return text.includes("\\") ? `E'${quoted.replaceAll("\\", "\\\\")}'` : `'${quoted}'`;
}

export function and(tests: readonly string[]): string {
  return joined(tests, "and", "true", "false");
}

export function or(tests: readonly string[]): string {
  return joined(tests, "or", "false", "true");
}

function joined(tests: readonly string[], operator: string, neutral: string, decisive: string): string {
  if (tests.includes(decisive)) return decisive;
  const kept = tests.filter((test) => test !== neutral);
  return kept.length > 1 ? `(${kept.join(` ${operator} `)})` : (kept[0] ?? neutral);
}
