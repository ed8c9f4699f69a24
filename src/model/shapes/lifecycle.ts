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
import type { Shape } from "./shape.js";

type Declared = Validations<Untyped, string>;
type OptionsOf<Name extends keyof Declared> = Exclude<Declared[Name], boolean | RegExp | undefined>;

const pattern = kind<RegExp>("a regular expression", (value) => value instanceof RegExp);
const standardSchema = kind<StandardSchemaV1>("a Standard Schema", (value) => "~standard" in Object(value));
const bound = kind<number | bigint | string>("a number", (value) =>
  ["number", "bigint", "string"].includes(typeof value),
);

const numericality = options<OptionsOf<"numericality">>({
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
const uniqueness = options<OptionsOf<"uniqueness">>({
  scope: oneOrMany(text),
  conditions: orOff(anyObject),
  caseSensitive: flag,
});

export const validations: Shape<Declared> = options<Declared>({
  presence: flag,
  absence: flag,
  length: orOff(options<OptionsOf<"length">>({ min: number, max: number, is: number })),
  format: orOff(either(pattern, options<OptionsOf<"format">>({ with: pattern, without: pattern }))),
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

export const validator: Shape<Validator<Untyped, string>> = either(anyFunction, standardSchema);

const callback = oneOrMany(anyFunction);

export const callbacks: Shape<Callbacks<Untyped, string>> = options<Callbacks<Untyped, string>>({
  beforeCreate: callback,
  afterCreate: callback,
  beforeUpdate: callback,
  afterUpdate: callback,
  beforeDelete: callback,
  afterDelete: callback,
  afterCommit: callback,
});
