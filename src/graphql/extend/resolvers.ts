import {
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isUnionType,
} from "graphql";
import type { Catalog } from "../../model/catalog.js";
import type { RequestTools } from "../../model/declare/records.js";
import type { Untyped } from "../../model/declare/typing.js";
import { Mistaken, type Mistakes, suggest } from "../../model/mistakes.js";
import { fetchNeeds } from "../../records/reading/needs.js";
import { requireTransaction } from "../../records/request/actor.js";
import { gapsIn } from "../plan/gaps.js";
import { meaning, meaningOf } from "../plan/meaning.js";
import { sessionOf } from "../plan/root.js";
import type { OperationContext } from "../plan/selection.js";
import { type Tree, typeNameOf } from "../plan/shape.js";
import { checkedArguments } from "./arguments.js";
import { FieldSource } from "./field-source.js";
import { propertyOf, reloaderFor } from "./reload.js";
import { withinBudget } from "./resolver-cost.js";

type UntypedResolver = (parent: unknown, args: unknown, tools: RequestTools<Untyped>) => unknown;

/** Gives every field that is not generated its resolver. One with none reads its parent's property. */
export function installResolvers(catalog: Catalog, schema: GraphQLSchema, mistakes: Mistakes): void {
  const given = givenResolvers(catalog, schema, mistakes);
  const roots = [schema.getQueryType(), schema.getMutationType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (isUnionType(type) || isInterfaceType(type)) type.resolveType ??= typeNameOf;
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    const { model } = meaningOf(type);
    for (const field of Object.values(type.getFields()).filter(needsResolver)) {
      mistakes.check(`${type.name}.${field.name}`, () => {
        const [resolver] = [type, ...type.getInterfaces()].flatMap(
          (each) => given.get(`${each.name}.${field.name}`) ?? [],
        );
        if (!resolver && (model || roots.includes(type))) {
          throw new Mistaken(
            "it has no resolver.",
            `Add \`${type.name}: { ${field.name}() { … } }\` to \`resolvers\`.`,
          );
        }
        if (model) field.extensions = meaning({ planRow: (_, { fetch }) => fetchNeeds(fetch, model, true) });
        field.resolve = resolveWith(schema, field, resolver ?? ((parent) => propertyOf(parent, field.name)));
      });
    }
  }
}

/** A computed field that lacks one has been reported already. */
function needsResolver({ resolve, astNode }: GraphQLField<unknown, unknown>): boolean {
  return !resolve && !(astNode?.loc?.source instanceof FieldSource);
}

function givenResolvers(catalog: Catalog, schema: GraphQLSchema, mistakes: Mistakes): Map<string, UntypedResolver> {
  const given = new Map<string, UntypedResolver>();
  for (const [typeName, resolvers] of catalog.extensions.flatMap((each) => Object.entries(each.resolvers ?? {}))) {
    const type = schema.getType(typeName);
    const fields = isObjectType(type) || isInterfaceType(type) ? Object.values(type.getFields()) : [];
    const custom = fields.filter((field) => field.astNode && needsResolver(field)).map((field) => field.name);
    for (const [name, resolver] of Object.entries(resolvers)) {
      const subject = `${typeName}.${name}`;
      mistakes.check(subject, () => {
        if (given.has(subject)) throw new Mistaken("it has two resolvers.", "Remove one.");
        if (!custom.includes(name)) throw undeclared(name, fields, custom);
        if (typeof resolver !== "function") {
          throw new Mistaken("its resolver is no function.", "Write it as `(parent, args, tools) => …`.");
        }
        given.set(subject, resolver);
      });
    }
  }
  return given;
}

function undeclared(name: string, fields: readonly { name: string }[], custom: readonly string[]): Mistaken {
  if (name === "__resolveType") {
    return new Mistaken("a type is not resolved this way.", "Return `__typename` with each value of the type.");
  }
  if (fields.some((field) => field.name === name)) {
    return new Mistaken(
      "it has a resolver, but the field is generated.",
      "Rename or leave out the generated one with `operations` or `fields`, and declare yours in `typeDefs`.",
    );
  }
  return new Mistaken("it has a resolver, but no `typeDefs` declare it.", suggest(name, custom, "Declare the field."));
}

/** A user's resolver as graphql-js calls it. On a model's type, the tree holds the row that it works from. */
export function resolveWith(
  schema: GraphQLSchema,
  field: GraphQLField<Tree, OperationContext>,
  resolver: UntypedResolver,
): GraphQLFieldResolver<Tree, OperationContext> {
  const reload = reloaderFor(schema, field);
  const isOnRow = meaningOf(field).planRow !== undefined;
  return (source, args, context, info) => {
    const parent = isOnRow ? source[info.path.key] : source;
    if (isOnRow && parent === null) return null;
    const session = sessionOf(context);
    if (info.parentType === info.schema.getMutationType()) requireTransaction(session);
    const gaps = session.transaction ? gapsIn(field.args, info.fieldNodes[0], info.variableValues) : [];
    return withinBudget(session.meter.budget, info, () => {
      const result = resolver(parent, checkedArguments(field, args), session.tools(gaps));
      return reload ? reload(result, session, info) : result;
    });
  };
}
