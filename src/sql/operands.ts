import type { Model } from "../model/catalog.js";
import { itemAt } from "../model/lists.js";
import type { Operand } from "../model/query.js";
import type { ValueType } from "../model/values/value-type.js";
import { conditionSql } from "./conditions.js";
import { fragmentSql } from "./fragments.js";
import { followRoute } from "./routes.js";
import { isFrom, type Rows, selectSql } from "./rows.js";
import type { Place, Source } from "./source.js";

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
      const rows = followRoute(place, operand.association, source);
      return `(${selectSql([sharedSql(place, rows, operand)], rows)})`;
    }
    case "count":
      return `(${selectSql(["count(*)"], followRoute(place, operand.association, source))})`;
    case "test":
      return `((${conditionSql(place, source, operand.condition)}) is true)`;
    case "sql":
      return fragmentSql(place, source, operand.fragment);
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
