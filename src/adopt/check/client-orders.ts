import {
  GraphQLError,
  type GraphQLSchema,
  Kind,
  NoUnusedFragmentsRule,
  parse,
  type Source,
  separateOperations,
  specifiedRules,
  TypeInfo,
  validate,
  valueFromAST,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { meaningOf } from "../../graphql/plan/meaning.js";
import type { Ordering, Route } from "../../model/catalog.js";
import { RequestError } from "../../model/request-error.js";

/** An `orderBy` that a client sends, for the rows of one path. */
export interface ClientOrder {
  readonly subject: string;
  readonly route: Route;
  readonly orderings: readonly Ordering[];
}

const RULES = specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule);

/** The orders in some operations. Throws a `GraphQLError` at the first thing that it cannot read. */
export function clientOrders(schema: GraphQLSchema, source: Source): ClientOrder[] {
  const document = parse(source);
  const [invalid] = validate(schema, document, RULES);
  if (invalid) throw invalid;

  const orders: ClientOrder[] = [];
  for (const operation of Object.values(separateOperations(document))) {
    const defaults = Object.fromEntries(
      operation.definitions
        .flatMap((each) => (each.kind === Kind.OPERATION_DEFINITION && each.variableDefinitions) || [])
        .map(({ variable, defaultValue }) => [variable.name.value, defaultValue] as const)
        .flatMap(([name, value]) => (value ? [[name, valueFromASTUntyped(value)] as const] : [])),
    );
    const types = new TypeInfo(schema);
    const visitor = visitWithTypeInfo(types, {
      Argument(node) {
        const argument = types.getArgument();
        const sorts = argument && meaningOf(argument).sorts;
        if (!argument || !sorts) return;
        visit(node, {
          Variable(variable) {
            if (Object.hasOwn(defaults, variable.name.value)) return;
            const message = `The order depends on $${variable.name.value}. Give it a default, or write the order out.`;
            throw new GraphQLError(message, { nodes: variable });
          },
        });
        const subject = `${types.getParentType()}.${types.getFieldDef()?.name}`;
        const given = valueFromAST(node.value, argument.type, defaults);
        try {
          const order = sorts.read(given === null ? [] : [given].flat());
          for (const path of sorts.route.paths) {
            const orderings = order.flatMap((each) => {
              const operand = "operand" in each ? each.operand : each.operands.get(path.target);
              return operand ? { operand, descending: each.descending, nullsFirst: each.nullsFirst } : [];
            });
            orders.push({ subject, route: { ...sorts.route, paths: [path] }, orderings });
          }
        } catch (error) {
          throw error instanceof RequestError ? new GraphQLError(error.message, { nodes: node }) : error;
        }
      },
    });
    visit(operation, visitor);
  }
  return orders;
}
