import type { Action, Model, Rule } from "../catalog.js";
import type { Rule as DeclaredRule } from "../declare/filters.js";
import type { Untyped } from "../declare/typing.js";
import { Mistaken, rejectUnknownOptions } from "../mistakes.js";
import { ALWAYS, NEVER } from "../query.js";
import type { Build } from "./build.js";
import { readTrusted } from "./scopes.js";

const GRANT: Rule = () => ALWAYS;
const DENY: Rule = () => NEVER;

/** The rules of rows that have no model of their own, and are reached only through a row that has. */
export const UNRESTRICTED: Readonly<Record<Action, Rule>> = {
  read: GRANT,
  create: GRANT,
  update: GRANT,
  delete: GRANT,
};

export function compileRule(subject: string, model: Model, rule: DeclaredRule<Untyped, string>): Rule {
  if (typeof rule === "boolean") return rule ? GRANT : DENY;
  if (typeof rule !== "function") {
    throw new Mistaken("a rule is a boolean or a function of the context.", "Write a condition as `() => ({ ... })`.");
  }
  return (context, report) => {
    try {
      const granted = rule(context);
      if (granted === true) return ALWAYS;
      return granted ? readTrusted(`The rule of ${subject}`, model, granted) : NEVER;
    } catch (error) {
      report(error);
      return NEVER;
    }
  };
}

/** Each action takes the nearest rule: the model's, its parent type's, then the app's. */
export function addAccess(build: Build, model: Model): void {
  const own = build.declared(model).access;
  const fallback = model.parent ? undefined : build.app.access;
  if (model.table.kind === "document") {
    if (own)
      throw new Mistaken(
        "a document is read and written with its owner.",
        "Move `access` to the owner, or to `fields`.",
      );
    model.access = UNRESTRICTED;
    return;
  }
  if (!own && !fallback && !model.parent?.access) return;
  for (const access of [own, fallback])
    rejectUnknownOptions(access ?? {}, ["read", "write", "create", "update", "delete"]);

  const ruleFor = (action: Action): Rule => {
    const [declared] = [own, fallback].flatMap(
      (access) => access?.[action] ?? (action === "read" ? undefined : access?.write) ?? [],
    );
    if (declared !== undefined) return compileRule(`${model.name}.access.${action}`, model, declared);
    return model.parent?.access?.[action] ?? DENY;
  };
  model.access = {
    read: ruleFor("read"),
    create: ruleFor("create"),
    update: ruleFor("update"),
    delete: ruleFor("delete"),
  };
}
