import { asHash, asText, isTruthy, refuse, textOf } from "./read-values.js";
import {
  Duration,
  type Hash,
  Instant,
  Range,
  RubyModule,
  RubyRegexp,
  RubySymbol,
  Unknown,
  type Value,
} from "./values.js";

type Block = (item: Value) => Value;

const NOW = new Instant(0);
const MAILTO_LABEL = "[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?";

/** What Ruby and ActiveSupport define, by how it is written. */
export const CORE_CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["Float::INFINITY", Number.POSITIVE_INFINITY],
  [
    "URI::MailTo::EMAIL_REGEXP",
    new RubyRegexp(`\\A[a-zA-Z0-9.!#$%&'*+/=?^_\`{|}~-]+@${MAILTO_LABEL}(?:\\.${MAILTO_LABEL})*\\z`),
  ],
  ...["Time.now", "Time.current", "Time.zone.now", "DateTime.now", "DateTime.current"].map((it) => [it, NOW] as const),
]);

/** Months and years are not here, because their length depends on the app's time zone. */
const UNITS = new Map(Object.entries({ second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 }));
const UNCHANGING = ["freeze", "dup", "itself", "with_indifferent_access", "stringify_keys", "symbolize_keys"];
const LONGEST_RANGE = 200;

/** Ruby's `to_s`, as interpolation applies it. */
export function toText(value: Value): string {
  if (value instanceof RubyModule) return value.name;
  if (value instanceof RubyRegexp && !Object.values(value.flags).some(Boolean)) return `(?:${value.source})`;
  return value === null ? "" : typeof value === "object" ? asText(value) : String(value);
}

/** The items that `each` would yield. */
export function itemsOf(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value].map(([key, item]) => [new RubySymbol(key), item]);
  if (value instanceof Range && typeof value.first === "number" && typeof value.last === "number") {
    const { first, last } = value;
    const length = last - first + (value.excludesEnd ? 0 : 1);
    if (Number.isInteger(first) && Number.isInteger(last) && length <= LONGEST_RANGE) {
      return Array.from({ length }, (_, index) => first + index);
    }
  }
  return refuse(value, "a short list");
}

/** The result of a side-effect-free method of Ruby's core classes, or nothing for any other. */
export function callCoreMethod(
  receiver: Value,
  method: string,
  args: readonly Value[],
  block?: Block,
): Value | undefined {
  if (UNCHANGING.includes(method)) return receiver;
  if ([receiver, ...args].some((value) => value instanceof Unknown)) return undefined;
  const [argument] = args;
  if (method === "!") return !isTruthy(receiver);
  if (method === "nil?") return receiver === null;
  if (method === "to_s" && args.length === 0) return toText(receiver);
  if (typeof receiver === "number") return numberMethod(receiver, method, argument);
  if (receiver instanceof Duration) return durationMethod(receiver, method);
  if (receiver instanceof Instant) return instantMethod(receiver, method, argument);
  const text = textOf(receiver);
  if (text !== undefined) return textMethod(text, method, args);
  const ofHash = receiver instanceof Map ? hashMethod(receiver, method, args, block) : undefined;
  return ofHash === undefined ? listMethod(itemsOf(receiver), method, args, block) : ofHash;
}

function numberMethod(number: number, method: string, other: Value | undefined): Value | undefined {
  const unit = UNITS.get(method.replace(/s$/, ""));
  if (unit) return new Duration(number * unit);
  if (method === "-@") return -number;
  if (/^kilobytes?$/.test(method)) return number * 1024;
  if (/^megabytes?$/.test(method)) return number * 1024 ** 2;
  if (typeof other !== "number") return undefined;
  const result = new Map([
    ["+", number + other],
    ["-", number - other],
    ["*", number * other],
    ["**", number ** other],
  ]).get(method);
  return Number.isSafeInteger(result) ? result : undefined;
}

function durationMethod({ seconds }: Duration, method: string): Value | undefined {
  if (method === "ago") return new Instant(-seconds);
  if (method === "from_now") return new Instant(seconds);
  return method === "to_i" ? seconds : undefined;
}

function instantMethod(instant: Instant, method: string, other: Value | undefined): Value | undefined {
  if (method === "utc") return instant;
  if (!(other instanceof Duration) || (method !== "+" && method !== "-")) return undefined;
  return new Instant(instant.seconds + (method === "+" ? other.seconds : -other.seconds));
}

function textMethod(text: string, method: string, args: readonly Value[]): Value | undefined {
  if (method === "+") return text + asText(args[0]);
  if (args.length > 0) return undefined;
  if (method === "to_sym") return new RubySymbol(text);
  if (method === "squish") return text.trim().replace(/\s+/g, " ");
  if (method === "strip") return text.trim();
  if (method === "downcase") return text.toLowerCase();
  return method === "upcase" ? text.toUpperCase() : undefined;
}

function hashMethod(hash: Hash, method: string, args: readonly Value[], block?: Block): Value | undefined {
  const keys = () => args.flat().map(toText);
  if (method === "keys") return [...hash.keys()];
  if (method === "values") return [...hash.values()];
  if (method === "[]" || method === "fetch") return hash.get(toText(args[0] ?? null)) ?? args[1] ?? null;
  if (method === "values_at") return keys().map((key) => hash.get(key) ?? null);
  if (method === "merge" && !block) return new Map([hash, ...args.map(asHash)].flatMap((part) => [...part]));
  if (method === "slice" || method === "except") {
    return new Map([...hash].filter(([key]) => keys().includes(key) === (method === "slice")));
  }
  if (method === "invert") return new Map([...hash].map(([key, value]) => [toText(value), key]));
  return method === "transform_values" && block
    ? new Map([...hash].map(([key, value]) => [key, block(value)]))
    : undefined;
}

function listMethod(items: Value[], method: string, args: readonly Value[], block?: Block): Value | undefined {
  const [argument = null] = args;
  const pairs = (list: Value[]) => new Map(list.map(itemsOf).map(([key = null, value = null]) => [toText(key), value]));
  if (block) {
    if (method === "map" || method === "collect") return items.map((item) => block(item));
    if (method === "to_h") return pairs(items.map((item) => block(item)));
    if (method === "index_with") return pairs(items.map((item) => [item, block(item)]));
    return method === "index_by" ? pairs(items.map((item) => [block(item), item])) : undefined;
  }
  if (method === "+") return [...items, ...itemsOf(argument)];
  if (method === "-") return items.filter((item) => !itemsOf(argument).map(toText).includes(toText(item)));
  if (method === "zip") return items.map((item, index) => [item, itemsOf(argument)[index] ?? null]);
  if (method === "join") return items.map(toText).join(toText(argument));
  if (method === "[]" && args.length === 1 && typeof argument === "number") return items.at(argument) ?? null;
  if (args.length > 0) return undefined;
  if (method === "to_a") return items;
  if (method === "to_h") return pairs(items);
  if (method === "each_with_index") return items.map((item, index) => [item, index]);
  if (method === "flatten") return items.flat();
  if (method === "first" || method === "last") return items.at(method === "first" ? 0 : -1) ?? null;
  return method === "size" || method === "length" ? items.length : undefined;
}
