import { LRUCache } from "lru-cache";
import type { Condition, Rule } from "../model/catalog.js";
import { getOrAdd } from "../model/lists.js";
import type { Caller } from "./builder.js";
import { Outline, type Owners } from "./outline.js";
import type { Layout, Query } from "./query.js";
import type { ListRead } from "./read.js";
import { compileRead, type SelectOptions } from "./select.js";

/** A query whose values may have holes, and what goes in them. */
export interface BoundQuery {
  readonly query: Query;
  readonly holes: readonly string[];
}

/** By the outline of a read: the rules that its statements consult. */
const rulesByRead = new LRUCache<string, readonly Rule[]>({ max: 5_000 });
/** By the outline of a read and of what those rules grant. The size is in characters of key and SQL. */
const queries = new LRUCache<string, Query>({
  maxSize: 4_000_000,
  sizeCalculation: (query, key) => key.length + sizeOf(query),
});

const LONGEST_KEY = 2_000;

/** Compiles a read once for all the requests that differ from it only in the values of their filters and rules. */
export function compileOnce(options: SelectOptions, read: ListRead, owners?: Owners): BoundQuery {
  const { caller } = options;
  const outline = new Outline(caller.context);
  const outlined = outline.read(read, owners);
  if (caller.counts) outline.isVolatile = true;
  const prefix = `${options.rules} ${caller.open} ${options.maxRows} `;
  const readKey = prefix + outline.key;
  const granted = new Map<Rule, Condition>();
  const grants = (rule: Rule) => getOrAdd(granted, rule, () => outline.grant(rule, caller.grants(rule)));

  for (const rule of rulesByRead.get(readKey) ?? []) grants(rule);
  const known = outline.isVolatile ? undefined : queries.get(prefix + outline.key);
  if (known) return { query: known, holes: outline.values };

  const watched = new WatchedCaller(caller, outline, grants);
  const query = compileRead({ ...options, caller: watched }, outlined, owners?.model, owners?.carriage);
  if (!outline.isVolatile && outline.key.length <= LONGEST_KEY) {
    rulesByRead.set(readKey, [...granted.keys()]);
    queries.set(prefix + outline.key, query);
  }
  return { query, holes: outline.values };
}

/** Scopes that depend on the request ask for its context, and fragments and cursors for the app's options. */
class WatchedCaller implements Caller {
  readonly open: boolean;
  readonly counts: Caller["counts"];

  constructor(
    private readonly caller: Caller,
    private readonly outline: Outline,
    readonly grants: Caller["grants"],
  ) {
    this.open = caller.open;
    this.counts = caller.counts;
  }

  get context(): unknown {
    this.outline.isVolatile = true;
    return this.caller.context;
  }

  get app(): Caller["app"] {
    this.outline.isVolatile = true;
    return this.caller.app;
  }
}

function sizeOf({ text, values, layouts }: Query): number {
  const below = (each: readonly Layout[]): number =>
    each
      .flatMap(({ links }) => links)
      .reduce((sum, link) => sum + ("query" in link ? sizeOf(link.query) : below(link.layouts)), 0);
  return text.length + values.join().length + below(layouts);
}
