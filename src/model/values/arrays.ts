import { getOrAdd } from "../lists.js";
import { InvalidValue, type ValueType } from "./value-type.js";

export type ArrayItems = (string | null | ArrayItems)[];

export function arrayLiteral(items: readonly (string | null)[], delimiter = ","): string {
  // Keys seldom need escaping, and there may be thousands.
  const joined = items.join("");
  if (items.length > 0 && !items.includes(null) && !/["\\]/.test(joined)) return `{"${items.join(`"${delimiter}"`)}"}`;
  return `{${items.map(arrayItem).join(delimiter)}}`;
}

/** One value as it stands in an array literal. */
export function arrayItem(text: string | null): string {
  return text === null ? "NULL" : `"${text.replace(/["\\]/g, "\\$&")}"`;
}

const tokens = new Map<string, RegExp>();

function tokensBetween(delimiter: string): RegExp {
  const escaped = delimiter.replace(/\W/g, "\\$&");
  return new RegExp(String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"|[{}]|[^{}${escaped}]+`, "gs");
}

/** The package postgres-array knows only commas, and its time grows with the square of the quoted items. */
export function parseArray(text: string, delimiter = ","): ArrayItems {
  const outermost: ArrayItems = [];
  const open = [outermost];
  // Bounds other than the default come first, as in `[0:1]={a,b}`.
  const body = text.slice(text.indexOf("{") + 1, -1);
  for (const [token, quoted] of body.matchAll(getOrAdd(tokens, delimiter, () => tokensBetween(delimiter)))) {
    if (token === "}") {
      open.pop();
    } else if (token === "{") {
      const inner: ArrayItems = [];
      open.at(-1)?.push(inner);
      open.push(inner);
    } else {
      open.at(-1)?.push(quoted?.replace(/\\(.)/gs, "$1") ?? (token === "NULL" ? null : token));
    }
  }
  return outermost;
}

/** Applies `convert` to each value, at whatever depth, and keeps NULLs. */
export function mapArray(items: ArrayItems, convert: (text: string) => unknown): unknown[] {
  return items.map((item) => {
    if (item === null) return null;
    return Array.isArray(item) ? mapArray(item, convert) : convert(item);
  });
}

/** The type of the values inside an array of any depth. */
export function innermost(type: ValueType): ValueType {
  return type.item ? innermost(type.item) : type;
}

/** The lengths of a list, of its first item, and so on down to the values. */
function dimensionsOf(list: unknown, { item }: ValueType): string {
  return item && Array.isArray(list) ? `${list.length} ${dimensionsOf(list[0], item)}` : "";
}

export function arrayOf(item: ValueType): ValueType {
  const leaf = innermost(item);
  const { delimiter } = leaf;
  return {
    scalar: item.scalar,
    family: "array",
    sql: `${leaf.sql}[]`,
    comparedAs: leaf.comparedAs && `${leaf.comparedAs}[]`,
    roundedAs: leaf.roundedAs && `${leaf.roundedAs}[]`,
    delimiter,
    item,
    encode(value) {
      if (!Array.isArray(value)) throw new InvalidValue("a list");
      if (!item.item) {
        const texts = value.map((each) => (each === null ? null : item.encode(each)));
        return arrayLiteral(texts, delimiter);
      }
      const rows = value.map(item.encode);
      if (new Set(value.map((each) => dimensionsOf(each, item))).size > 1) {
        throw new InvalidValue("lists that all have one length");
      }
      return `{${rows.join(delimiter)}}`;
    },
    decode: (text) => mapArray(parseArray(text, delimiter), leaf.decode),
  };
}
