import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isInterfaceType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
  OverlappingFieldsCanBeMergedRule,
  print,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
  validate,
  visit,
} from "graphql";
import { fragmentsOf } from "../graphql/plan/fragments.js";
import { getOrAdd, groupBy } from "../model/lists.js";

/** A selection, and those that lead to it from its operation. */
interface Trail {
  readonly node: SelectionNode;
  readonly outer?: Trail;
}

interface FieldOccurrence extends Trail {
  readonly node: FieldNode;
  readonly parent: GraphQLNamedType | undefined;
  readonly type: GraphQLType | undefined;
  subfields?: FieldOccurrence[];
}

/** A field of an interface is compared once for each type beside it, and that multiplies with depth. */
const MOST_COMPARISONS = 1_000_000;
const TOO_INTRICATE =
  `The document exceeds the limit of ${MOST_COMPARISONS} comparisons between fields of one name. ` +
  "Give different aliases to the fields that it selects both on an interface and on its types.";

/**
 * The first fields of a document that cannot be merged. Fields of one name are compared as a group, not in pairs.
 * It expands every fragment, so the document must be otherwise valid, and within the limit on fields.
 */
export function findConflicts(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
  const fragments = fragmentsOf(document);
  const calls = new Map<FieldNode, number>();
  const callIds = new Map<string, number>();
  let comparisons = 0;

  function collect(
    set: SelectionSetNode,
    parent: FieldOccurrence["parent"],
    outer?: Trail,
    fields: FieldOccurrence[] = [],
  ): FieldOccurrence[] {
    for (const node of set.selections) {
      if (node.kind === Kind.FIELD) {
        const known = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields() : undefined;
        fields.push({ node, outer, parent, type: known?.[node.name.value]?.type });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      const type = fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : parent;
      if (fragment) collect(fragment.selectionSet, type, { node, outer }, fields);
    }
    return fields;
  }

  function subfieldsOf(field: FieldOccurrence): FieldOccurrence[] {
    const { selectionSet } = field.node;
    field.subfields ??= selectionSet ? collect(selectionSet, getNamedType(field.type), field) : [];
    return field.subfields;
  }

  /** Fields that may apply to one object must be the same call. Any of one name must have the same shape. */
  function search(
    fields: readonly FieldOccurrence[],
    split: (namesakes: FieldOccurrence[]) => FieldOccurrence[][],
    traitOf: (field: FieldOccurrence) => unknown,
  ): readonly GraphQLError[] | undefined {
    for (const namesakes of groupBy(fields, ({ node }) => (node.alias ?? node.name).value).values()) {
      for (const group of split(namesakes)) {
        comparisons += group.length;
        if (comparisons > MOST_COMPARISONS) return [new GraphQLError(TOO_INTRICATE)];
        const [first, ...others] = group.length > 1 ? group.filter((field) => traitOf(field) !== undefined) : [];
        const odd = first && others.find((field) => traitOf(field) !== traitOf(first));
        const errors = odd
          ? describe(schema, document, [first, odd])
          : search(group.flatMap(subfieldsOf), split, traitOf);
        if (errors) return errors;
      }
    }
    return undefined;
  }

  // A number stands for the text, which may be megabytes long.
  const callOf = ({ node }: FieldOccurrence) =>
    getOrAdd(calls, node, () => getOrAdd(callIds, callText(node), () => callIds.size));

  for (const operation of document.definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION)) {
    const fields = collect(operation.selectionSet, schema.getRootType(operation.operation) ?? undefined);
    const errors =
      search(fields, byPossibleObject, callOf) ??
      search(
        fields,
        (namesakes) => [namesakes],
        ({ type }) => type && shapeOf(type),
      );
    if (errors) return errors;
  }
  return [];
}

function byPossibleObject(fields: FieldOccurrence[]): FieldOccurrence[][] {
  const ofAny = fields.filter(({ parent }) => !isObjectType(parent));
  const ofOne = fields.filter(({ parent }) => isObjectType(parent));
  if (ofOne.length === 0) return [ofAny];
  return [...groupBy(ofOne, ({ parent }) => parent).values()].map((group) => [...ofAny, ...group]);
}

function callText({ name, arguments: given = [] }: FieldNode): string {
  const args = given.map((each) => `${each.name.value}: ${valueText(each.value)}`);
  return `${name.value}(${args.sort()})`;
}

/** The order of an object's fields makes no difference. */
function valueText(value: ValueNode): string {
  if (value.kind === Kind.LIST) return `[${value.values.map(valueText)}]`;
  if (value.kind !== Kind.OBJECT) return print(value);
  return `{${value.fields.map((each) => `${each.name.value}: ${valueText(each.value)}`).sort()}}`;
}

function shapeOf(type: GraphQLType): string {
  if (isNonNullType(type)) return `${shapeOf(type.ofType)}!`;
  if (isListType(type)) return `[${shapeOf(type.ofType)}]`;
  return isLeafType(type) ? type.name : "{}";
}

/** Has graphql-js word a conflict, from the document cut down to the two fields. */
function describe(schema: GraphQLSchema, document: DocumentNode, pair: readonly Trail[]): readonly GraphQLError[] {
  const kept = new Set<SelectionNode>();
  for (const field of pair) for (let at: Trail | undefined = field; at; at = at.outer) kept.add(at.node);
  const cut = visit(document, {
    SelectionSet: (set) => ({ ...set, selections: set.selections.filter((each) => kept.has(each)) }),
  });
  return validate(schema, cut, [OverlappingFieldsCanBeMergedRule]);
}
