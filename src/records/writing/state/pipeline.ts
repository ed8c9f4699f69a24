import type { Result } from "../../../db/database.js";
import type { Sql } from "../../../sql/builder.js";

type SendSql = (sql: Sql & { readonly reusable?: boolean }) => Promise<Result>;

/** The database has not answered as a write had guessed. The write is undone, and made again without guessing. */
export class Surprise extends Error {}

/**
 * Sends a write's statements in order, and waits for an answer only where a step cannot go on without it. Most answers
 * are foregone: the parent is there, the rule holds, the row is stored. A step that `expect`s one goes on at once.
 */
export class Pipeline {
  /** Settles once every expected answer has come, and rejects with the first that was otherwise. */
  #expected: Promise<void> | undefined;

  /** `mayGuess` holds only for as long as the write can be made again unnoticed: until it calls app code. */
  constructor(
    private readonly send: SendSql,
    public mayGuess: boolean,
  ) {}

  async ask(sql: Parameters<SendSql>[0]): Promise<Result> {
    const answer = this.send(sql);
    answer.catch(ignore);
    await this.#expected;
    return answer;
  }

  /** `check` gets the answer when it comes. What it throws fails the write. */
  expect(sql: Parameters<SendSql>[0], check: (answer: Result) => void = ignore): void {
    const answer = this.send(sql);
    answer.catch(ignore);
    this.#await(this.#expected ? this.#expected.then(() => answer).then(check) : answer.then(check));
  }

  /** Runs a check once the guesses so far have become facts, without waiting for that. */
  whenConfirmed(check: () => void): void {
    this.#await(this.confirm().then(check));
  }

  confirm(): Promise<void> {
    return this.#expected ?? Promise.resolve();
  }

  #await(expected: Promise<void>): void {
    this.#expected = expected;
    expected.catch(ignore);
  }
}

function ignore(): void {}

/** Waits for all the statements that went together. The first to fail has the reason, since it fails the rest. */
export async function allInOrder<T>(answers: readonly Promise<T>[]): Promise<T[]> {
  return (await Promise.allSettled(answers)).map((outcome) => {
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
}
