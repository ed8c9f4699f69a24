import { InvalidValue, type ValueType } from "./value-type.js";

export type ArrayItems = (string | null | ArrayItems)[];

export function arrayLiteral(items: readonly (string | null)[]): string {
  // Keys seldom need escaping, and there may be thousands.
  const joined = items.join("");
  if (items.length > 0 && !items.includes(null) && !/["\\]/.test(joined)) return `{"${items.join('","')}"}`;
  return `{${items.map(arrayItem).join(",")}}`;
}

/** One value as it stands in an array literal. */
export function arrayItem(text: string | null): string {
  return text === null ? "NULL" : `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function parseArray(text: string): ArrayItems {
  const outermost: ArrayItems = [];
  const open = [outermost];
  // Bounds other than the default come first, as in `[0:1]={a,b}`.
  const body = text.slice(text.indexOf("{") + 1, -1);
  for (const [token, quoted] of body.matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"|[{}]|[^{},]+/gs)) {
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
  return {
    scalar: item.scalar,
    family: "array",
    sql: `${leaf.sql}[]`,
    comparedAs: leaf.comparedAs && `${leaf.comparedAs}[]`,
    roundedAs: leaf.roundedAs && `${leaf.roundedAs}[]`,
    item,
    encode(value) {
      if (!Array.isArray(value)) throw new InvalidValue("a list");
      if (!item.item) return arrayLiteral(value.map((each) => (each === null ? null : item.encode(each))));
      const rows = value.map(item.encode);
      if (new Set(value.map((each) => dimensionsOf(each, item))).size > 1) {
        throw new InvalidValue("lists that all have one length");
      }
      return `{${rows.join(",")}}`;
    },
    decode: (text) => mapArray(parseArray(text), leaf.decode),
  };
}
