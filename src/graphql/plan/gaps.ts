import {
  type ArgumentNode,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLInputField,
  getNamedType,
  isInputObjectType,
  Kind,
  type ObjectFieldNode,
  type ValueNode,
} from "graphql";
import type { Gap } from "../../model/input/bulk-where.js";
import { type Meaning, meaningOf } from "./meaning.js";

type InputSlot = GraphQLArgument | GraphQLInputField;

/** The unset variables in a field's filters, wherever in its arguments those are. Only the document still shows them. */
export function gapsIn(args: readonly InputSlot[], node: FieldNode | undefined, variables: object): Gap[] {
  const among = (
    slots: readonly InputSlot[],
    given: readonly (ArgumentNode | ObjectFieldNode)[],
    outer: Meaning["filter"],
  ) =>
    given.flatMap(({ name, value }) => {
      const slot = slots.find((each) => each.name === name.value);
      return slot ? within(slot, value, outer) : [];
    });

  function within(slot: InputSlot, value: ValueNode, outer: Meaning["filter"]): Gap[] {
    const type = getNamedType(slot.type);
    const filter = outer ?? meaningOf(type).filter;
    if (value.kind === Kind.VARIABLE) {
      const isDropped = !Object.hasOwn(variables, value.name.value) && slot.defaultValue === undefined;
      return filter && isDropped ? [{ variable: value.name.value, model: filter.model }] : [];
    }
    if (value.kind === Kind.LIST) return value.values.flatMap((item) => within(slot, item, filter));
    if (value.kind !== Kind.OBJECT) return [];
    if (isInputObjectType(type)) return among(Object.values(type.getFields()), value.fields, filter);
    return value.fields.flatMap((field) => within(slot, field.value, filter));
  }

  return among(args, node?.arguments ?? [], undefined);
}
