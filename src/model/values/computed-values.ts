import { renderSql } from "../../drizzle/render.js";
import type { SQL } from "../../drizzle/types.js";
import { TEXT } from "./builtins.js";
import { parameterText } from "./parameter-text.js";
import type { ValueType } from "./value-type.js";

/** No value's text starts with this, since Postgres cannot store it. */
const MARK = "\0[";

/** SQL in which the values stand between the parts. */
export interface ValueSql {
  readonly parts: readonly string[];
  readonly values: readonly (string | null)[];
}

/**
 * The text for a value that a `toDriver` has given as SQL. Where that only casts a value, it is that value. Otherwise it
 * is a stand-in, which a filter opens with `sqlIn` and which a write has Postgres work out.
 */
export function textForSql(sql: SQL, type: ValueType): string {
  const values: (string | null)[] = [];
  const bind = (value: unknown) => {
    const text = parameterText(value);
    values.push(text && TEXT.encode(text));
    return "\0";
  };
  const parts = renderSql(sql, undefined, { bind, literal: bind }).split("\0");
  const [before, after = ""] = parts;
  const isCast = parts.length === 2 && before === "" && ["", `::${type.sql}`].includes(after.trim());
  return isCast && typeof values[0] === "string" ? values[0] : `\0${JSON.stringify([parts, values])}`;
}

export function isStandIn(text: string | null | undefined): text is string {
  return text?.startsWith(MARK) ?? false;
}

export function sqlIn(standIn: string): ValueSql {
  const [parts, values] = JSON.parse(standIn.slice(1));
  return { parts, values };
}
