import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Callbacks, Validations, Validator } from "../declare/lifecycle.js";
import type { Untyped } from "../declare/typing.js";
import {
  anyFunction,
  anyList,
  anyObject,
  either,
  flag,
  kind,
  number,
  oneOf,
  oneOrMany,
  options,
  orOff,
  syncFunction,
  text,
} from "./kinds.js";
import type { OptionShape } from "./shape.js";

type AnyValidations = Validations<Untyped, string>;
type ValidationOption<Name extends keyof AnyValidations> = Exclude<AnyValidations[Name], boolean | RegExp | undefined>;

const pattern = kind<RegExp>("a regular expression", (value) => value instanceof RegExp);
const standardSchema = kind<StandardSchemaV1>("a Standard Schema", (value) => "~standard" in Object(value));
const bound = kind<number | bigint | string>("a number", (value) =>
  ["number", "bigint", "string"].includes(typeof value),
);

const numericality = options<ValidationOption<"numericality">>({
  onlyInteger: flag,
  greaterThan: bound,
  greaterThanOrEqualTo: bound,
  lessThan: bound,
  lessThanOrEqualTo: bound,
  equalTo: bound,
  otherThan: bound,
  odd: flag,
  even: flag,
});
const uniqueness = options<ValidationOption<"uniqueness">>({
  scope: oneOrMany(text),
  conditions: orOff(anyObject),
  caseSensitive: flag,
});

export const validations: OptionShape<AnyValidations> = options<AnyValidations>({
  presence: flag,
  absence: flag,
  length: orOff(options<ValidationOption<"length">>({ min: number, max: number, is: number })),
  format: orOff(either(pattern, options<ValidationOption<"format">>({ with: pattern, without: pattern }))),
  inclusion: orOff(anyList),
  exclusion: orOff(anyList),
  numericality: either(flag, numericality),
  uniqueness: either(flag, uniqueness),
  schema: standardSchema,
  with: anyFunction,
  allowNull: flag,
  allowBlank: flag,
  on: oneOf("create", "update"),
  if: syncFunction,
  message: orOff(text),
});

export const validator: OptionShape<Validator<Untyped, string>> = either(anyFunction, standardSchema);

const callback = oneOrMany(anyFunction);

export const callbacks: OptionShape<Callbacks<Untyped, string>> = options<Callbacks<Untyped, string>>({
  beforeCreate: callback,
  afterCreate: callback,
  beforeUpdate: callback,
  afterUpdate: callback,
  beforeDelete: callback,
  afterDelete: callback,
  afterCommit: callback,
});
