import type { Condition, JoinHop, Model, Rule } from "../model/catalog.js";
import { family, storedTypes } from "../model/hierarchy.js";
import { groupBy, listOf } from "../model/lists.js";
import { all, concernsOnly, conjuncts, equalities, isNull } from "../model/query.js";
import { and, or } from "./builder.js";
import { conditionSql, negated } from "./expressions.js";
import { holdsType } from "./keys.js";
import type { Place } from "./place.js";
import type { Source } from "./source.js";

/** Tests that a row of the table is one of the source's model, is in its default scope, and may be read. */
export function visibleSql(place: Place, source: Source, unscope: JoinHop["unscope"]): string {
  return and([subtypeSql(source), defaultScopeSql(place, source, unscope), readableSql(place, source)]);
}

export function subtypeSql(source: Source): string {
  return source.model.parent ? isOfType(source, family(source.model)) : "true";
}

/** Tests that a row is of exactly one of these types. One whose stored type is unknown is of the source's model. */
export function isAmongTypes(source: Source, types: ReadonlySet<Model>): string {
  if (!types.has(source.model)) return isOfType(source, [...types]);
  const others = family(source.model).filter((each) => !types.has(each));
  return others.length > 0 ? negated(isOfType(source, others)) : "true";
}

function isOfType(source: Source, models: readonly Model[]): string {
  const column = source.model.inheritanceColumn;
  return column ? holdsType(source, column, models.flatMap(storedTypes)) : "true";
}

/** The tests that hide a source's rows from the caller, and that Postgres may try later than the caller's own filter. */
export function shieldSql(place: Place, source: Source): string {
  if (!place.rules) return "true";
  return and([defaultScopeSql(place, source, source.unscope, isTriedFirst), readableSql(place, source)]);
}

/** Postgres tries a table's cheapest tests first. */
function isTriedFirst(part: Condition): boolean {
  return equalities(part).size > 0;
}

function defaultScopeSql(
  place: Place,
  source: Source,
  unscope: JoinHop["unscope"],
  isLeftOut?: (part: Condition) => boolean,
): string {
  const { model } = source;
  if (unscope === true || model.defaultScope.length === 0) return "true";
  // Within itself the scope is lifted, so that it ends. Deleted rows are absent even there.
  const parts = place.within.includes(model)
    ? listOf(model.lifecycle.deletedAt).map(isNull)
    : model.defaultScope.flatMap((scope) => conjuncts(scope(), place.caller));
  const kept = all(parts.filter((part) => !concernsOnly(part, unscope) && !isLeftOut?.(part)));
  return conditionSql({ ...place, within: [...place.within, model] }, source, kept);
}

/** Tests that the caller may read a row, by the rule of the row's own type. */
function readableSql(place: Place, source: Source): string {
  if (!place.rules) return "true";
  const granted = (rule: Rule | undefined) =>
    rule ? conditionSql(place, source, { kind: "granted", rule }) : String(place.caller.open);
  const { model } = source;
  if (model.subtypes.length === 0) return granted(model.access?.read);

  const own = model.access?.read;
  const differing = family(model).filter((each) => each.access?.read !== own);
  const groups = [...groupBy(differing, (each) => each.access?.read)];
  return or([
    and([negated(isOfType(source, differing)), granted(own)]),
    ...groups.map(([rule, models]) => and([isOfType(source, models), granted(rule)])),
  ]);
}
