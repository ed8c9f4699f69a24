import type { Condition, Model, NamedScope, Ordering, Scope } from "../catalog.js";
import type { OrderBy, ScopeWhere } from "../declare/filters.js";
import type { ScopeDeclaration } from "../declare/model.js";
import type { Untyped } from "../declare/typing.js";
import { readOrderBy } from "../input/order-by.js";
import { readWhere } from "../input/where.js";
import { Mistaken } from "../mistakes.js";
import { partsOf } from "../query.js";
import { RequestError } from "../request-error.js";
import { type Build, columnNamed } from "./build.js";

/** Reads a `where` that server code gave while a request ran. Its faults are the app's, not the client's. */
export function readTrusted(subject: string, model: Model, where: unknown, guarded = false): Condition {
  try {
    return readWhere({ author: "server", guarded }, model, where, ["where"]);
  } catch (error) {
    throw error instanceof RequestError ? new Error(`${subject}: ${error.message}`) : error;
  }
}

/** A fault in a declared `where` or `orderBy` reads "cause. Remedy.", and at start becomes a mistake. */
export function atStart<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    const cut = error.message.indexOf(". ") + 1;
    throw new Mistaken(`in ${error.message.slice(0, cut)}`, error.message.slice(cut + 1));
  }
}

/** `owner` is the model that `m.owner()` means. Only an association's scope has one. */
export function compileScope(
  build: Build,
  subject: string,
  model: Model,
  where: ScopeWhere<Untyped, string>,
  owner?: Model,
  guarded = false,
): Scope {
  if (typeof where === "function") {
    const deferred: Condition = {
      kind: "deferred",
      resolve: (context) => readTrusted(subject, model, where(context), guarded),
    };
    return () => deferred;
  }
  let condition: Condition | undefined;
  let reading = false;
  const scope = () => {
    if (condition) return condition;
    if (reading) throw new Mistaken("a scope refers to itself.", "Write the condition out in one of the scopes.");
    reading = true;
    try {
      condition = atStart(() => readWhere({ author: "server", guarded }, model, where, ["where"]));
      return condition;
    } finally {
      reading = false;
    }
  };
  build.later(subject, () => checkOwnerColumns(scope(), owner));
  return scope;
}

function checkOwnerColumns(condition: Condition, owner: Model | undefined): void {
  for (const part of partsOf(condition)) {
    if (part.kind !== "compare" || typeof part.value === "string") continue;
    if (!owner) {
      throw new Mistaken(
        "this scope has no owner for `m.owner()` to mean.",
        "Move the condition to an association's `where`.",
      );
    }
    columnNamed(owner, part.value.ownerColumn);
  }
}

/** The orderings of an `orderBy`. The list is filled once every association exists. */
export function compileOrder(
  build: Build,
  subject: string,
  model: Model,
  orderBy: OrderBy<Untyped, string> = [],
): Ordering[] {
  const orderings: Ordering[] = [];
  build.later(subject, () => orderings.push(...atStart(() => readOrderBy("server", model, orderBy, ["orderBy"]))));
  return orderings;
}

function takesArgument(scope: object): scope is ScopeDeclaration {
  return "argumentLike" in scope && "build" in scope;
}

function namedScope(
  build: Build,
  subject: string,
  model: Model,
  declared: ScopeWhere<Untyped, string> | ScopeDeclaration,
): NamedScope {
  if (!takesArgument(declared)) {
    const plain = compileScope(build, subject, model, declared);
    const throughRules = compileScope(build, subject, model, declared, undefined, true);
    return { argument: undefined, condition: (_, guarded) => (guarded ? throughRules() : plain()) };
  }
  return {
    argument: model.fields.get(columnNamed(model, declared.argumentLike).name),
    condition: (argument, guarded) => ({
      kind: "deferred",
      resolve: (context) => readTrusted(subject, model, declared.build(argument, context), guarded),
    }),
  };
}

/** Gives a model its named scopes and default scope. A subtype adds to its parent's. */
export function addScopes(build: Build, model: Model): void {
  const { scopes = {}, defaultScope } = build.declared(model);
  for (const [name, scope] of model.parent?.scopes ?? []) model.scopes.set(name, scope);
  for (const [name, declared] of Object.entries(scopes)) {
    const subject = `${model.name}.${name}`;
    if (!declared || build.mistakes.hasAnyIn(subject)) continue;
    build.mistakes.check(subject, () => {
      if (model.fields.has(name) || model.associations.has(name) || ["AND", "OR", "NOT", "SQL"].includes(name)) {
        throw new Mistaken("a scope and another field of the `where` have this name.", "Rename the scope.");
      }
      model.scopes.set(name, namedScope(build, subject, model, declared));
    });
  }

  const subject = `${model.name}.defaultScope`;
  model.defaultScope.push(...(model.parent?.defaultScope ?? []));
  if (defaultScope?.where) model.defaultScope.push(compileScope(build, subject, model, defaultScope.where));
  const own = compileOrder(build, subject, model, defaultScope?.orderBy);
  build.later(subject, () => model.defaultOrder.push(...(model.parent?.defaultOrder ?? []), ...own));
}
