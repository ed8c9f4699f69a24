import { nearest } from "./nearest.js";

export interface Mistake {
  /** The model, or `Model.member`, whose declaration is wrong. */
  readonly subject: string;
  readonly cause: string;
  readonly remedy: string;
  /** Set when two things would get one name, so that a generator can settle it. */
  readonly clash?: { readonly kind: "type" | "operation" | "field"; readonly name: string };
}

/** A declaration that a schema does not list, and may have been meant to. */
export interface LeftOut {
  readonly mistake: Mistake;
  /** Whether no schema lists it, and callers get what it would have kept from them. */
  readonly exposes: boolean;
  /** The stack of its `app.model` call. */
  readonly stack: string | undefined;
}

export function describeMistake({ subject, cause, remedy }: Mistake): string {
  return `${subject}: ${cause}\n${remedy}`;
}

/** Everything that is wrong with an app's declarations. */
export class DeclarationError extends Error {
  override readonly name = "DeclarationError";

  constructor(readonly mistakes: readonly Mistake[]) {
    super(mistakes.map(describeMistake).join("\n\n"));
  }
}

/** Abandons one declaration. `Mistakes.check` names the subject and carries on with the next. */
export class Mistaken extends Error {
  constructor(
    override readonly cause: string,
    readonly remedy: string,
  ) {
    super(`${cause} ${remedy}`);
  }
}

/** Abandons a declaration that builds on one already reported. */
export class AlreadyReported extends Error {}

export class Mistakes {
  readonly #found = new Map<string, Mistake>();
  readonly #subjects = new Set<string>();

  add(mistake: Mistake): void {
    this.#found.set(describeMistake(mistake), mistake);
    this.#subjects.add(mistake.subject);
  }

  check<T>(subject: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof Mistaken) this.add({ subject, cause: error.cause, remedy: error.remedy });
      else if (!(error instanceof AlreadyReported)) throw error;
      return undefined;
    }
  }

  /** Whether any was found in this subject. */
  hasAnyIn(subject: string): boolean {
    return this.#subjects.has(subject);
  }

  toError(): DeclarationError {
    return new DeclarationError([...this.#found.values()]);
  }

  throwIfAny(): void {
    if (this.#found.size > 0) throw this.toError();
  }
}

/** "Did you mean …?" when a known name is close, else the fallback. */
export function suggest(name: string, known: Iterable<string>, fallback: string): string {
  const match = nearest(name, known);
  return match === undefined ? fallback : `Did you mean "${match}"?`;
}

export function unknownOption(name: string, known: readonly string[]): Pick<Mistake, "cause" | "remedy"> {
  return {
    cause: `\`${name}\` is not an option here.`,
    remedy: suggest(name, known, `Use one of: ${known.join(", ")}.`),
  };
}

export function rejectUnknownOptions(options: object, known: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const { cause, remedy } = unknownOption(name, known);
    throw new Mistaken(cause, remedy);
  }
}
