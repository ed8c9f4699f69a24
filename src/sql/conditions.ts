import { ALWAYS, type Comparison, type Condition, type Matches, type Operator } from "../model/query.js";
import { innermost } from "../model/values/arrays.js";
import { and, or } from "./builder.js";
import { fragmentSql, ownerSql } from "./fragments.js";
import { comparable } from "./keys.js";
import { operandSql } from "./operands.js";
import { followPath, followRoute } from "./routes.js";
import { isFrom, type Rows, restrict, selectSql } from "./rows.js";
import { type Place, placeIn, type Source } from "./source.js";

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
    case "granted":
      // A rule's own conditions see every row, so rules never recurse. It means the same inside any scope.
      return place.rules
        ? conditionSql(placeIn(place.builder, place.caller, false), source, place.caller.grants(condition.rule))
        : "true";
    case "deferred":
      return conditionSql(place, source, condition.resolve(place.caller.context));
    case "sql":
      return fragmentSql(place, source, condition.fragment);
  }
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

function comparisonSql(place: Place, source: Source, { operand, operator, value, path }: Comparison): string {
  const { type } = operand;
  const left = comparable(operandSql(place, source, operand), type);
  const right = typeof value === "string" ? place.builder.bind(value) : ownerSql(place, value.ownerColumn);
  const isOpaque = innermost(type).family === "opaque";
  if (isOpaque) place.builder.unchecked.push(path);

  if (operator === "in") {
    // Postgres has no array of arrays, so each travels as text.
    if (type.item) return `${left} in (select unnest(${right}::text[])::${type.comparedAs ?? type.sql})`;
    return `${left} = any(${right})`;
  }
  // As text, citext tells case and char(n) loses its padding.
  if (operator === "matches") return `${left}::text like ${right}`;
  const isPattern = operator === "like" || operator === "ilike";
  const cast = isPattern && (isOpaque || type.sql === "bpchar") ? "::text" : "";
  return `${left}${cast} ${OPERATORS[operator]} ${right}`;
}

function someSql(place: Place, owner: Source, { association, matches }: Extract<Condition, { kind: "some" }>): string {
  // Without a limit, neither order nor repeats can change whether a row exists.
  const routes =
    association.limit === undefined
      ? association.paths.filter((path) => matches.has(path.target)).map((path) => followPath(place, path, owner))
      : [followRoute(place, association, owner)];
  return or(routes.map((rows) => `exists (${selectSql([], matching(place, rows, matches))})`));
}

/** The rows that meet the condition for their model. */
export function matching(place: Place, rows: Rows, matches: Matches | undefined): Rows {
  if (!matches || rows.sources.every((source) => matches.get(source.model) === ALWAYS)) return rows;
  const tests = rows.sources.map((source) => {
    const condition = matches.get(source.model);
    return condition ? and([isFrom(rows, source), conditionSql(place, source, condition)]) : "false";
  });
  return restrict(rows, or(tests));
}
