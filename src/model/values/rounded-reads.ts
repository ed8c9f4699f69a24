import { roundedNumbersIn } from "./json-numbers.js";

const MOST_KEPT = 10_000;

/** A number cannot carry a mark, so those that server code was given rounded are known by their value. */
const given = new Set<number>();

export function noteReadByServerCode(json: string): void {
  for (const number of roundedNumbersIn(json) ?? []) if (given.size < MOST_KEPT) given.add(number);
}

/** Whether server code may be writing back a stored number with other digits. Once there are too many to keep, any may be. */
export function wasReadRounded(number: number): boolean {
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && (given.size === MOST_KEPT || given.has(number));
}
