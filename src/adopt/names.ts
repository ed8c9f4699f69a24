import { transliterate } from "inflected";

/** `created_at` and `Created At` give `createdAt`; `idShow` stays. The result is a name in GraphQL and TypeScript. */
export function fieldName(text: string, fallback = "column"): string {
  const words = transliterate(text).match(/[A-Za-z0-9]+/g) ?? [fallback];
  const shouted = !/[a-z]/.test(words.join(""));
  const name = words.map((word) => upperFirst(shouted ? word.toLowerCase() : word)).join("");
  return /^\d/.test(name) ? `_${name}` : lowerFirst(name);
}

/** `Billing::Plan` and `billing_plan` give `BillingPlan`. */
export function typeName(text: string): string {
  const name = /^[A-Z][A-Za-z0-9:]*$/.test(text) ? text.replaceAll(":", "") : upperFirst(fieldName(text, "table"));
  return name.replace(/^_/, "Table");
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** The first of the candidates that is free, else the last with a number. */
export function freeName(isTaken: (name: string) => boolean, ...candidates: [string, ...string[]]): string {
  const free = candidates.find((name) => !isTaken(name));
  if (free !== undefined) return free;
  for (let number = 2; ; number++) {
    const name = `${candidates.at(-1)}${number}`;
    if (!isTaken(name)) return name;
  }
}

/** Hands out each name once. */
export class Namespace {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  claim(...candidates: [string, ...string[]]): string {
    const name = freeName((candidate) => this.#taken.has(candidate), ...candidates);
    this.#taken.add(name);
    return name;
  }
}
