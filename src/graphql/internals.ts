// All that is taken from graphql-js' private modules. test/server/internals.test.ts pins what each one does.
export { collectFields, collectSubfields } from "graphql/execution/collectFields.js";
export { validateSDL } from "graphql/validation/validate.js";
