import type { Comparison, Condition, Matches, Model, Operand, Operator } from "../model/catalog.js";
import { itemAt } from "../model/lists.js";
import { ALWAYS, all } from "../model/query.js";
import { innermost } from "../model/values/arrays.js";
import { isUnknown } from "../model/values/builtins.js";
import { isStandIn } from "../model/values/computed-values.js";
import type { ValueType } from "../model/values/value-type.js";
import { asValue, textAs } from "./batch.js";
import { and, or } from "./builder.js";
import { fragmentSql, ownerSql, valueSql } from "./fragments.js";
import { comparable } from "./keys.js";
import { measureSql } from "./measures.js";
import type { Place } from "./place.js";
import { typedLike, typedLikeMany } from "./real-types.js";
import { isFrom, type Rows, restrict, selectSql } from "./rows.js";
import { relevanceSql, searchSql } from "./search.js";
import type { Source } from "./source.js";

/** A test that is true for the rows that meet the condition, and false or NULL for the others. */
export function conditionSql(place: Place, source: Source, condition: Condition): string {
  switch (condition.kind) {
    case "all":
      return and(condition.conditions.map((each) => conditionSql(place, source, each)));
    case "any":
      return or(condition.conditions.map((each) => conditionSql(place, source, each)));
    case "not":
      return negationSql(place, source, condition.condition);
    case "isNull":
      return `${operandSql(place, source, condition.operand)} is null`;
    case "compare":
      return comparisonSql(place, source, condition);
    case "some":
      return someSql(place, source, condition);
    case "search":
      return searchSql(place.builder, source, condition);
    case "granted":
      // A rule's own conditions see every row, so rules never recurse. It means the same inside any scope.
      return place.rules ? conditionSql(insideRule(place), source, place.caller.grants(condition.rule)) : "true";
    case "deferred":
      return conditionSql(place, source, condition.resolve(place.caller.context));
    case "sql":
      return fragmentSql(place, source, condition.fragment);
  }
}

function insideRule(place: Place): Place {
  return { ...place, rules: false, owner: undefined, within: [] };
}

function negationSql(place: Place, source: Source, condition: Condition): string {
  const test = conditionSql(place, source, condition);
  // These are never NULL, and in this form the planner can use an anti-join or a partial index.
  return condition.kind === "some" || condition.kind === "isNull" ? `not ${test}` : negated(test);
}

export function negated(test: string): string {
  if (test === "true" || test === "false") return String(test === "false");
  return `(${test}) is not true`;
}

const OPERATORS: Record<Exclude<Operator, "in" | "matches">, string> = {
  eq: "=",
  gt: ">",
  gte: ">=",
  lt: "<",
  lte: "<=",
  like: "like",
  ilike: "ilike",
  contains: "@>",
  overlaps: "&&",
  hasKey: "?",
};

/** A comparison of a parent's value as a condition on that parent, which an index on the value can serve. */
export function onParent(comparison: Comparison, operand: Operand = comparison.operand): Condition | undefined {
  if (operand.kind === "guarded") {
    const inner = onParent(comparison, operand.operand);
    return inner && all([{ kind: "granted", rule: operand.rule }, inner]);
  }
  if (operand.kind !== "related") return undefined;
  const { association, operands, type } = operand;
  if ([...operands.values()].some((each) => each.type.sql !== type.sql)) return undefined;
  const matches = new Map([...operands].map(([model, each]) => [model, { ...comparison, operand: each }]));
  return { kind: "some", association, matches };
}

function comparisonSql(place: Place, source: Source, comparison: Comparison): string {
  const delegated = onParent(comparison);
  if (delegated) return conditionSql(place, source, delegated);
  const { operand, operator, value, path } = comparison;
  const { type } = operand;
  const left = comparable(operandSql(place, source, operand), type);
  const right = typeof value === "string" ? valueSql(place.builder, value) : ownerSql(place, value.ownerColumn);
  const isOpaque = innermost(type).family === "opaque";
  if (isOpaque) place.builder.unchecked.push(path);
  // By itself, Postgres would read the value for a composite column as a record of no type.
  const isUntyped = isUnknown(type) && typeof value === "string" && !isStandIn(value);

  if (operator === "in") {
    if (!type.item && !type.delimiter) return `${left} = any(${isUntyped ? typedLikeMany(left, right) : right})`;
    // Postgres has no array of arrays, and the list is written with commas, so each travels as text.
    const column = operand.kind === "guarded" ? operand.operand : operand;
    const typed = column.kind === "column" ? asValue(source.model.table, column.column) : { type };
    const item = comparable(textAs(typed, '"#item"'), type);
    return `${left} in (select ${item} from unnest(${right}::text[]) "#item")`;
  }
  // As text, citext tells case and char(n) loses its padding. A database's own collation never ignores case.
  if (operator === "matches") return `${left}::text like ${right} collate "default"`;
  const isPattern = operator === "like" || operator === "ilike";
  if (isUntyped && !isPattern) return `${left} ${OPERATORS[operator]} ${typedLike(left, right)}`;
  const cast = isPattern && (isOpaque || type.sql === "bpchar") ? "::text" : "";
  return `${left}${cast} ${OPERATORS[operator]} ${right}`;
}

function someSql(place: Place, owner: Source, { association, matches }: Extract<Condition, { kind: "some" }>): string {
  // Without a limit, neither order nor repeats can change whether a row exists.
  const routes =
    association.limit === undefined
      ? association.paths
          .filter((path) => matches.has(path.target))
          .map((path) => place.routes.followPath(place, path, owner))
      : [place.routes.followRoute(place, association, owner)];
  return or(routes.map((rows) => `exists (${selectSql([], matching(place, rows, matches))})`));
}

/** The rows that meet the condition for their model. */
export function matching(place: Place, rows: Rows, matches: Matches | undefined): Rows {
  if (!matches || rows.sources.every((source) => matches.get(source.model) === ALWAYS)) return rows;
  const tests = rows.sources.map((source) => {
    const condition = matches.get(source.model);
    return condition ? and([isFrom(rows, source), conditionSql(place, source, condition)]) : "false";
  });
  const [only, ...others] = rows.sources;
  return { ...restrict(rows, or(tests)), meets: only && others.length === 0 ? matches.get(only.model) : undefined };
}

export function operandSql(place: Place, source: Source, operand: Operand): string {
  switch (operand.kind) {
    case "column":
      return source.ref(operand.column);
    case "guarded": {
      const granted = conditionSql(place, source, { kind: "granted", rule: operand.rule });
      const value = operandSql(place, source, operand.operand);
      return granted === "true" ? value : `(case when ${granted} then ${value} end)`;
    }
    case "related": {
      const rows = place.routes.followRoute(place, operand.association, source);
      return `(${selectSql([sharedSql(place, rows, operand)], rows)})`;
    }
    case "aggregate": {
      const rows = matching(place, place.routes.followRoute(place, operand.association, source), operand.matches);
      const figure = measureSql(operand.measure, (each) => operandSql(place, itemAt(rows.sources, 0), each));
      return `(${selectSql([figure], rows)})`;
    }
    case "relevance":
      return relevanceSql(place.builder, source, operand);
    case "test":
      return `((${conditionSql(place, source, operand.condition)}) is true)`;
    case "sql": {
      const value = fragmentSql(place, source, operand.fragment);
      if (!operand.field?.path) return value;
      place.builder.unchecked.push(operand.field.path);
      // Whether an argument makes it fail would tell of a hidden row.
      const shield = place.routes.shieldSql(place, source);
      return shield === "true" ? value : `(case when ${shield} then ${value} end)`;
    }
  }
}

/** A value that each model of a union has in its own way. */
export function sharedSql(
  place: Place,
  rows: Rows,
  { operands, type }: { readonly operands: ReadonlyMap<Model, Operand>; readonly type: ValueType },
): string {
  const cases = rows.sources.flatMap((source) => {
    const operand = operands.get(source.model);
    if (!operand) return [];
    const cast = operand.type.sql === type.sql ? "" : `::${type.sql}`;
    return { when: isFrom(rows, source), value: operandSql(place, source, operand) + cast };
  });
  if (rows.sources.length === 1) return itemAt(cases, 0).value;
  return `(case ${cases.map(({ when, value }) => `when ${when} then ${value}`).join(" ")} end)`;
}
