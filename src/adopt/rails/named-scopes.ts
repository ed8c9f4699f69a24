import type { Node } from "@ruby/prism";
import { firstOf } from "../../model/lists.js";
import { prism } from "../ruby/parse.js";
import { asTexts, attempt, refuse, textOf } from "../ruby/read-values.js";
import { Closure, type Hash, RubySymbol } from "../ruby/values.js";
import type { Application } from "./application.js";
import type { Declaration } from "./declarations.js";
import type { RecordClass } from "./record-class.js";
import type { Reflection } from "./reflection.js";

/** A scope that Rails generates, as the query method that it calls. */
interface GeneratedScope {
  readonly method: "where" | "where.not";
  readonly conditions: Hash;
}

/** What a relation of the class does for a method: a `scope`, a class method, or a scope of an enum or delegated type. */
export function findScope(app: Application, record: RecordClass, name: string): Closure | GeneratedScope | undefined {
  const declared = record.all.findLast(
    ({ macro, args }) =>
      macro === "scope" &&
      attempt(
        () => textOf(args()[0]),
        () => "",
      ) === name,
  );
  if (declared) return scopeBody(declared);
  return record.ruby.classMethod(name) ?? enumScope(record, name) ?? delegatedTypeScope(app, record, name);
}

/** Whether an association's scope calls a query method, itself or by way of its target's scopes. */
export function scopeCalls(app: Application, reflection: Reflection, method: RegExp): boolean {
  const followed = new Set<string>();
  const calls = (node: Node | null | undefined): boolean => {
    if (node instanceof prism.CallNode && !followed.has(node.name)) {
      if (method.test(node.name)) return true;
      followed.add(node.name);
      const scope = attempt(
        () => findScope(app, reflection.target, node.name),
        () => undefined,
      );
      if (scope instanceof Closure && calls(scope.body)) return true;
    }
    return node?.compactChildNodes().some(calls) ?? false;
  };
  return calls(reflection.scope?.body);
}

/** Whether an association keeps only its first rows, which Rails forgets in a join and in a through. */
export function picksRows(app: Application, reflection: Reflection): boolean {
  return !reflection.belongsTo && scopeCalls(app, reflection, reflection.many ? /^limit$/ : /^(re)?order$/);
}

/** The lambda or block of a `scope` or `default_scope`. */
export function scopeBody(declaration: Declaration): Closure {
  const body = declaration.args()[declaration.macro === "scope" ? 1 : 0];
  return body instanceof Closure ? body : (declaration.block ?? refuse(body, "a lambda"));
}

function enumScope(record: RecordClass, name: string): GeneratedScope | undefined {
  return firstOf(record.enums, ([column, { methods }]) => {
    const key = methods.get(name) ?? methods.get(name.replace(/^not_/, ""));
    if (key === undefined) return undefined;
    return { method: methods.has(name) ? "where" : "where.not", conditions: new Map([[column, new RubySymbol(key)]]) };
  });
}

function delegatedTypeScope(app: Application, record: RecordClass, name: string): GeneratedScope | undefined {
  const { inflections } = app.config;
  return firstOf(app.reflections(record).values(), (reflection) => {
    if (reflection.declaration.macro !== "delegated_type") return undefined;
    const scopeName = (type: string) => inflections.pluralize(inflections.underscore(type).replaceAll("::", "_"));
    const type = asTexts(reflection.options.get("types")).find((candidate) => scopeName(candidate) === name);
    return type === undefined
      ? undefined
      : { method: "where", conditions: new Map([[reflection.foreignType.name, type]]) };
  });
}
