import { BUILDERS, sqlTemplate } from "../../drizzle/builders.js";
import { type Code, Expression, entriesOf, isList, isObject } from "./code.js";
import type { Constant } from "./tables.js";

export type Bindings = (name: string) => unknown;

/** What the file of these constants would export. */
export function evaluateTables(constants: readonly Constant[]): Record<string, unknown> {
  const known = new Map(BUILDERS);
  for (const { name, code } of constants) {
    known.set(
      name,
      evaluate(code, (used) => known.get(used)),
    );
  }
  return Object.fromEntries(constants.map(({ name }) => [name, known.get(name)]));
}

/** The value that the printed code would have, so that models can be checked before any file is written. */
export function evaluate(code: Code, lookUp: Bindings): unknown {
  const toValue = (inner: Code) => evaluate(inner, lookUp);
  const toObject = (entries: [string, Code][]) =>
    Object.fromEntries(entries.map(([key, value]) => [key, toValue(value)]));
  if (isList(code)) return code.map(toValue);
  if (isObject(code)) return toObject(entriesOf(code));
  if (!(code instanceof Expression)) return code;
  const { syntax } = code;
  switch (syntax.kind) {
    case "name":
      return lookUp(syntax.name);
    case "member":
      return Object(toValue(syntax.object))[syntax.name];
    case "call": {
      const callee = syntax.callee.syntax;
      const args = syntax.args.map(toValue);
      if (callee.kind === "member") return Object(toValue(callee.object))[callee.name](...args);
      return Object(toValue(syntax.callee))(...args);
    }
    case "arrow":
      return (argument: unknown) =>
        evaluate(syntax.body, (name) => (name === syntax.parameter ? argument : lookUp(name)));
    case "sql":
      return sqlTemplate(syntax.parts.map((part) => (typeof part === "string" ? part : { value: toValue(part) })));
    case "block":
      return toObject(entriesOf(syntax.entries));
    case "binary":
      throw new Error("A condition on a row was run while the models were being checked.");
  }
}
