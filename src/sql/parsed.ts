import type { ValueType } from "../model/values/value-type.js";
import { literal } from "./builder.js";

// Before version 16, Postgres cannot be asked whether a cast would succeed. These forms admit only text that it takes.
const NUMBER = "[+-]?[0-9]+([.][0-9]+)?([eE][+-]?[0-9]{1,3})?";
const DAY_OF_ANY_YEAR = "(0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31";
const MULTIPLE_OF_FOUR = "(0[48]|[2468][048]|[13579][26])";
const LEAP_DAY = `([0-9]{2}${MULTIPLE_OF_FOUR}|${MULTIPLE_OF_FOUR}00)-02-29`;
const TIME = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]{1,9})?)?";
const ZONE = " ?(Z|UTC|[+-](0[0-9]|1[0-5])(:?[0-5][0-9])?)";
const INSTANT = `((?!0000)[0-9]{4}-(${DAY_OF_ANY_YEAR})|${LEAP_DAY})([T ]${TIME}(${ZONE})?)?|-?infinity`;

const FORMS: Partial<Record<ValueType["family"], string>> = {
  integer: "[+-]?[0-9]{1,19}",
  decimal: NUMBER,
  float: NUMBER,
  boolean: "true|false",
  uuid: "[0-9a-fA-F]{8}(-?[0-9a-fA-F]{4}){3}-?[0-9a-fA-F]{12}",
  date: INSTANT,
  timestamp: INSTANT,
  time: `${TIME}|24:00:00`,
  bytes: "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
};

const RANGES: Partial<Record<string, string>> = {
  int2: "-32768 and 32767",
  int4: "-2147483648 and 2147483647",
  int8: "-9223372036854775808 and 9223372036854775807",
  float4: "-3.4e38 and 3.4e38",
  float8: "-1.79e308 and 1.79e308",
};

/** Text as a value of a type, and NULL where it is none. A bare cast would fail the whole statement. */
export function parsed(text: string, type: ValueType): string {
  const [form, range] = [FORMS[type.family], RANGES[type.sql]];
  const labels = type.family === "enum" ? type.enum?.members.map(({ stored }) => literal(stored)) : undefined;
  const tests = [
    form && `${text} ~ '^(${form})$'`,
    range && `${text}::numeric between ${range}`,
    labels && `${text} in (${labels})`,
  ];
  // Only a CASE makes Postgres test before it casts.
  return tests.reduceRight(
    (value: string, test) => (test ? `case when ${test} then ${value} end` : value),
    cast(text, type),
  );
}

function cast(text: string, { family, sql }: ValueType): string {
  if (family === "bytes") return `decode(${text}, 'base64')`;
  // A plain timestamp would drop the text's offset.
  return sql === "timestamp" ? `(${text}::timestamptz at time zone 'UTC')` : `${text}::${sql}`;
}
