import type { BaseContext, GraphQLRequestListener } from "@apollo/server";
import {
  type DocumentNode,
  OverlappingFieldsCanBeMergedRule,
  parse,
  specifiedRules,
  type ValidationRule,
  validate,
} from "graphql";
import { findConflicts } from "./field-conflicts.js";

const OTHER_RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

/** The documents for which Apollo has been given a stand-in to validate. */
const originals = new WeakMap<DocumentNode, DocumentNode>();

/**
 * graphql-js compares fields of one name pair by pair, and gives up at a few hundred. Apollo cannot leave out one rule,
 * so such a document is hidden from it, and `validateOriginal` does its job. This listener must come last, so that the
 * others see the real document.
 */
export const allowManyOverlaps: GraphQLRequestListener<BaseContext> = {
  async validationDidStart(request) {
    const { schema, document } = request;
    const errors = validate(schema, document, [OverlappingFieldsCanBeMergedRule]);
    if (errors.at(-1)?.message !== "Validation aborted.") return;
    const standIn = parse("{ __typename }");
    originals.set(standIn, document);
    Object.assign(request, { document: standIn });
    return async () => void Object.assign(request, { document });
  },
};

/** Reports the mistakes of the document that a stand-in hides, by the specified rules and by `ownRules`. */
export function validateOriginal(ownRules: readonly ValidationRule[]): ValidationRule {
  return (context) => ({
    Document(standIn) {
      const document = originals.get(standIn);
      if (!document) return;
      const schema = context.getSchema();
      const mistakes = validate(schema, document, [...OTHER_RULES, ...ownRules]);
      for (const error of mistakes.length > 0 ? mistakes : findConflicts(schema, document)) context.reportError(error);
    },
  });
}
