import type { Association, Field, Model, Route } from "../catalog.js";
import { getOrAdd } from "../lists.js";
import { suggest } from "../mistakes.js";
import { badInput, type InputPath } from "../request-error.js";
import { innermost } from "../values/arrays.js";
import { fromClientValue } from "../values/client-values.js";
import { ROUNDED, requireExactNumbers } from "../values/json-numbers.js";
import { wasReadRounded } from "../values/rounded-reads.js";
import { fromRowValue, type Typed } from "../values/row-values.js";
import { InvalidValue, unlessInvalid } from "../values/value-type.js";

/**
 * Who wrote an input. A client uses public names and sees guarded fields through their rules. Server code uses
 * declared names and Drizzle's value types, and sees every field.
 */
export type Author = "client" | "server";

export type Member = Field | Association;

/** What a filter compares: a field, or a figure about some rows. */
export type Comparand = Pick<Field, "name" | "column" | "isId" | "operand">;

export function isAssociation(member: Member | Route): member is Association {
  return "targets" in member;
}

const byPublicName = new WeakMap<Model, Map<string, Member>>();

export function findMember(model: Model, name: string, author: Author): Member | undefined {
  if (author === "server") return model.associations.get(name) ?? model.fields.get(name);
  return getOrAdd(byPublicName, model, () => {
    const shown = [...model.fields.values(), ...model.associations.values()].filter((member) => !member.hidden);
    return new Map(shown.map((member) => [member.publicName, member]));
  }).get(name);
}

export function unknownMember(model: Model, name: string, path: InputPath): Error {
  const known = [...model.fields.keys(), ...model.associations.keys(), ...model.scopes.keys()];
  const remedy = suggest(name, known, "Name one of its columns or associations.");
  return badInput(path, `${model.name} has nothing named "${name}". ${remedy}`);
}

/** The model of a union that an input names by its singular. */
export function findTarget(association: Association, name: string, path: InputPath): Model {
  const target = association.targets.find((each) => each.singular === name);
  if (target) return target;
  const names = association.targets.map((each) => each.singular).join(", ");
  throw badInput(path, `"${name}" is no member of ${association.union}. Use one of: ${names}.`);
}

/** Only a plain object passes, so that a promise or a class instance is never read as "no conditions". */
export function entriesOf(value: unknown, path: InputPath): [string, unknown][] {
  if (typeof value === "object" && value !== null) {
    const prototype = Object.getPrototypeOf(value);
    if (prototype === null || Object.getPrototypeOf(prototype) === null) return Object.entries(value);
  }
  throw badInput(path, "this is not an object. Give a plain object.");
}

export function itemsOf(value: unknown, path: InputPath): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw badInput(path, "this is not a list. Put it in brackets.");
}

export function onlyEntry(value: unknown, path: InputPath): [string, unknown] {
  const [entry, ...others] = entriesOf(value, path).filter(([, inner]) => inner !== undefined);
  if (entry && others.length === 0) return entry;
  throw badInput(path, `this names ${entry ? "several things" : "nothing"}. Name exactly one.`);
}

/** Postgres' text for a given value. Throws `InvalidValue`. */
function encodeFor(author: Author, typed: Typed, value: unknown): string {
  const text = author === "client" ? fromClientValue(typed.type, value) : fromRowValue(typed, value);
  if (innermost(typed.type).family === "json") {
    requireExactNumbers(value, author === "client" ? (number) => number === ROUNDED : wasReadRounded);
  }
  return text;
}

export function readValue(author: Author, typed: Typed, value: unknown, path: InputPath): string {
  try {
    return encodeFor(author, typed, value);
  } catch (error) {
    throw error instanceof InvalidValue ? badInput(path, `the value does not fit. ${error.message}`) : error;
  }
}

/** As `readValue`, but undefined for an id that no row can have. */
export function readKeyValue(author: Author, field: Comparand, value: unknown, path: InputPath): string | undefined {
  const typed = field.column ?? field.operand;
  if (!field.isId || typeof value === "object" || String(value).includes("\0")) {
    return readValue(author, typed, value, path);
  }
  return unlessInvalid(() => encodeFor(author, typed, idValue(field, value)));
}

/** An `ID` is always a string, also where its column is a boolean or an enum. */
export function idValue({ operand: { type } }: Comparand, id: unknown): unknown {
  if (type.family === "boolean" && (id === "true" || id === "false")) return id === "true";
  return type.enum?.members.find((member) => member.name === id)?.key ?? id;
}

export function readCount(value: unknown, path: InputPath): number | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw badInput(path, "this cannot count rows. Give a whole number that is zero or more.");
}
