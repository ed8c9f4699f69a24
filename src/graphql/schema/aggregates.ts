import { GraphQLInt, type GraphQLObjectType } from "graphql";
import type { Association, Field, Model } from "../../model/catalog.js";
import { pascalize } from "../../model/inflector.js";
import { itemAt } from "../../model/lists.js";
import { BIGINT, DECIMAL, FLOAT } from "../../model/values/builtins.js";
import type { Family, ValueType } from "../../model/values/value-type.js";
import { cellOf, type Row } from "../../records/reading/load.js";
import type { Measure } from "../../sql/read.js";
import type { Selection } from "../plan/selection.js";
import { objectShape, type Shape } from "../plan/shape.js";
import { storedValueShape } from "../plan/stored-value.js";
import { type Collection, readFilter, type View, whereArgument } from "./collection.js";
import { required } from "./modifiers.js";
import { memberNaming, unionNaming } from "./names.js";
import { memoized, type OutputField, type Registry } from "./registry.js";
import { valueTypeOf } from "./scalars.js";
import { shown } from "./shown.js";

const STATISTICS = ["sum", "avg", "min", "max"] as const;
type Statistic = (typeof STATISTICS)[number];
const WORDS: Record<Statistic, string> = { sum: "sum", avg: "average", min: "least value", max: "greatest value" };

const SUMS: Partial<Record<Family, ValueType>> = { integer: BIGINT, decimal: DECIMAL, float: FLOAT };
const AVERAGES: Partial<Record<Family, ValueType>> = { ...SUMS, integer: DECIMAL };
const UNORDERED: readonly Family[] = ["boolean", "json", "bytes", "array", "opaque"];

/** The type of a statistic for a field, if it has one. */
function resultType(of: Statistic, { operand: { type }, isId }: Field): ValueType | undefined {
  if (of === "min" || of === "max") return UNORDERED.includes(type.family) ? undefined : type;
  return isId || type.enum ? undefined : (of === "sum" ? SUMS : AVERAGES)[type.family];
}

function measuresType(registry: Registry, model: Model, of: Statistic): GraphQLObjectType {
  const name = `${model.name}Aggregate${pascalize(of)}`;
  const description = `The ${WORDS[of]} of each field, over a list of ${model.name}. It is null over no values.`;
  return registry.object({ name, source: `the ${of} of ${model.name}`, description }, () =>
    shown(model.fields).flatMap((field) => {
      const type = resultType(of, field);
      if (!type) return [];
      return {
        type: valueTypeOf(registry, type, field.isId),
        description: `The ${WORDS[of]} of \`${field.publicName}\`.`,
        deprecationReason: field.deprecated,
        ...memberNaming(model.name, field),
      };
    }),
  );
}

const COUNT: OutputField = { name: "count", type: required(GraphQLInt), description: "The number of rows." };

const modelAggregateType = memoized((registry, model: Model) => {
  const { name } = model;
  const options = {
    name: `${name}Aggregate`,
    source: `the aggregate of ${name}`,
    description: `Figures about a list of ${name}.`,
  };
  return registry.object(options, () => [
    COUNT,
    ...STATISTICS.map((of) => ({
      name: of,
      type: required(measuresType(registry, model, of)),
      description: `The ${WORDS[of]} of each field.`,
    })),
  ]);
});

const unionAggregateType = memoized((registry, association: Association) =>
  registry.object(
    { ...unionNaming(association, "Aggregate"), description: `Figures about a list of ${association.union}.` },
    () => [COUNT],
  ),
);

export function aggregateView(registry: Registry, collection: Collection): View {
  const model = itemAt(collection.models, 0);
  return {
    type: collection.union ? unionAggregateType(registry, collection.union) : modelAggregateType(registry, model),
    args: whereArgument(collection),
    plan(selection, include) {
      const measures: Measure[] = [{ of: "count" }];
      const shape = objectShape<Row>(selection, (subfield) => {
        if (subfield.field.name === "count") return (row) => Number(cellOf(row, 0));
        const of = STATISTICS.find((each) => each === subfield.field.name);
        return of && objectShape(subfield, (inner) => measureShape(model, of, inner, measures));
      });
      const matches = readFilter(collection, selection.args().where);
      const answer = include({ kind: "aggregate", route: collection.route, matches, measures });
      return (source, output) => shape(itemAt(answer(source).rows, 0), output);
    },
  };
}

function measureShape(model: Model, of: Statistic, selection: Selection, measures: Measure[]): Shape<Row> | undefined {
  const field = shown(model.fields).find(({ publicName }) => publicName === selection.field.name);
  const type = field && resultType(of, field);
  if (!field || !type) return undefined;
  const known = measures.findIndex((each) => each.of === of && each.operand === field.guarded);
  const at = known < 0 ? measures.push({ of, operand: field.guarded }) - 1 : known;
  const subject = `The ${WORDS[of]} of ${model.name}.${field.publicName}`;
  const shape = storedValueShape({ subject, type, isId: field.isId });
  return (row, output) => shape(cellOf(row, at), output);
}
