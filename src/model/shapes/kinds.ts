import type { OneOrMany } from "../declare/typing.js";
import { suggest, unknownOption } from "../mistakes.js";
import { checkAt, type DeclarationPlace, isAsync, isRecord, type OptionShape } from "./shape.js";

type AnyFunction = (...parameters: never[]) => unknown;
type Entries<Value> = Readonly<Record<string, Value | undefined>>;

/** One shape for each option of a type, so that neither can gain an option without the other. */
export type Shapes<Options> = {
  readonly [Name in keyof Options & string]: OptionShape<Exclude<Options[Name], undefined>>;
};

export function kind<Value>(expected: string, fits: (value: unknown) => boolean): OptionShape<Value> {
  return { expected, fits };
}

export const text: OptionShape<string> = kind("text", (value) => typeof value === "string");
export const boolean: OptionShape<boolean> = kind("true or false", (value) => typeof value === "boolean");
/** Also takes what `condition && true` gives for a condition that is no boolean. */
export const flag: OptionShape<boolean> = kind(boolean.expected, (value) => boolean.fits(value) || isFalsy(value));
export const number: OptionShape<number> = kind(
  "a number",
  (value) => typeof value === "number" && !Number.isNaN(value),
);
export const anyList: OptionShape<readonly unknown[]> = kind("a list", Array.isArray);
export const anyObject: OptionShape<object> = kind("an object", isRecord);
export const anyFunction: OptionShape<AnyFunction> = kind("a function", (value) => typeof value === "function");
/** For a function whose result nothing awaits. */
export const syncFunction: OptionShape<AnyFunction> = kind(
  "a function that is not async",
  (value) => typeof value === "function" && !isAsync(value),
);

function isFalsy(value: unknown): boolean {
  return value !== undefined && !value;
}

export function wholeNumber(least: number): OptionShape<number> {
  return kind(
    `a whole number that is ${least} or more`,
    (value) => Number.isSafeInteger(value) && Number(value) >= least,
  );
}

export function oneOf<const Choice extends string | boolean>(
  ...choices: readonly Choice[]
): OptionShape<NoInfer<Choice>> {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(" or ");
  return {
    ...kind(expected, (value) => choices.some((choice) => choice === value)),
    complain: (value) => ({
      remedy: suggest(typeof value === "string" ? value : "", choices.map(String), `Give ${expected}.`),
    }),
  };
}

export function either<First, Second>(
  first: OptionShape<First>,
  second: OptionShape<Second>,
): OptionShape<NoInfer<First | Second>> {
  return {
    expected: `${first.expected}, or ${second.expected}`,
    fits: (value) => first.fits(value) || second.fits(value),
    open: (value, place) => checkAt(place, first.fits(value) ? first : second, value),
  };
}

export function required<Value>(shape: OptionShape<Value>): OptionShape<Value> {
  return { ...shape, isRequired: true };
}

/** Reads a falsy value as left out, for `condition && { ... }`. Not for what guards: there `false` may mean "deny". */
export function orOff<Value>(shape: OptionShape<Value>): OptionShape<Value> {
  const isOff = (value: unknown) => isFalsy(value) && !shape.fits(value);
  return {
    ...shape,
    fits: (value) => isOff(value) || shape.fits(value),
    open: (value, place) => (isOff(value) ? undefined : checkAt(place, shape, value)),
  };
}

export function list<Item>(item: OptionShape<Item>): OptionShape<readonly NoInfer<Item>[]> {
  return {
    ...anyList,
    open: (items: readonly unknown[], place) =>
      items.map((each, index) => checkAt(inside(place, index), item, each)).filter((each) => each !== undefined),
  };
}

export function oneOrMany<Item>(item: OptionShape<Item>): OptionShape<OneOrMany<NoInfer<Item>>> {
  return either(item, list(item));
}

/** An object whose keys the app chooses. An entry that is wrong keeps its key, since other options may name it. */
export function entries<Value>(entry: OptionShape<Value>, placeOf = inside): OptionShape<Entries<NoInfer<Value>>> {
  return {
    ...anyObject,
    open(given: Entries<unknown>, place) {
      let sound = given;
      for (const [name, value] of Object.entries(given)) {
        const checked = value === undefined ? value : checkAt(placeOf(place, name), entry, value);
        if (checked !== value) sound = Object.assign(sound === given ? { ...given } : sound, { [name]: checked });
      }
      return sound;
    },
  };
}

/** Entries that are a model's members, each the subject of its own mistakes. */
export function members<Value>(entry: OptionShape<Value>): OptionShape<Entries<NoInfer<Value>>> {
  return entries(entry, (place, name) => ({ ...inside(place, name), subject: `${place.subject}.${name}` }));
}

/** An object with known keys. One that holds `undefined` counts as left out. */
export function options<Options>(shapes: NoInfer<Shapes<Options>>): OptionShape<Options> {
  const known = new Map<string, OptionShape<never>>(Object.entries(shapes));
  const names = [...known.keys()];
  const requiredNames = names.filter((name) => known.get(name)?.isRequired);
  return {
    expected: `an object with some of: ${names.join(", ")}`,
    fits: isRecord,
    open(given: Entries<unknown>, place) {
      const changes = new Map<string, unknown>();
      for (const name of new Set([...Object.keys(given), ...requiredNames])) {
        const [shape, value] = [known.get(name), given[name]];
        if (value === undefined && !shape?.isRequired) continue;
        if (!shape) place.mistakes.add({ subject: place.subject, ...unknownOption(name, names) });
        const checked = shape && checkAt(inside(place, name), shape, value);
        if (checked !== value) changes.set(name, checked);
      }
      return changes.size === 0 ? given : changed(given, changes);
    },
  };
}

/** A copy that keeps the prototype, since options may be the methods of a class. */
function changed(given: object, changes: ReadonlyMap<string, unknown>): object {
  const kept = Object.entries(given).filter(([name]) => !changes.has(name));
  const replaced = [...changes].filter(([, value]) => value !== undefined);
  return Object.setPrototypeOf(Object.fromEntries([...kept, ...replaced]), Object.getPrototypeOf(given));
}

function inside(place: DeclarationPlace, key: string | number): DeclarationPlace {
  return { ...place, path: [...place.path, key] };
}
