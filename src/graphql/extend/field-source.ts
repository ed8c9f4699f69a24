import { Source } from "graphql";

/** The SDL of one computed field. It bears the field's name, so that a mistake in it can too. */
export class FieldSource extends Source {}
