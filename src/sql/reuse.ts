import { LRUCache } from "lru-cache";
import type { Condition, Rule } from "../model/catalog.js";
import { getOrAdd } from "../model/lists.js";
import type { Caller } from "./builder.js";
import type { Cursors, Position } from "./cursors.js";
import { Outline, type Owners } from "./outline.js";
import type { Layout, Query } from "./query.js";
import type { Count, Cursor, Read } from "./read.js";
import { compileRead, type SelectOptions } from "./select.js";

/** A query whose values may have holes, and what goes in them. */
export interface BoundQuery {
  readonly query: Query;
  readonly holes: readonly string[];
}

/** Something that compiling asks of a request. The answer becomes part of the request's outline. */
type Question = (caller: WatchedCaller) => unknown;

/** By an outline: what compiling asks next, or else what it gave. The size is in characters of key and SQL. */
const steps = new LRUCache<string, Question | Query>({
  maxSize: 4_000_000,
  sizeCalculation: (step, key) => key.length + (typeof step === "function" ? 0 : lengthOf(step)),
});

const LONGEST_KEY = 10_000;

/** Compiles a read once for all the requests that differ from it only in their values. */
export function compileOnce(options: SelectOptions, read: Read, owners?: Owners): BoundQuery {
  const { caller, rules, maxRows } = options;
  const outline = new Outline(caller);
  outline.note([rules, maxRows, caller.open, caller.app]);
  outline.add(owners);
  const outlined: Read<Count> = outline.add(read);
  const watched = new WatchedCaller(caller, outline, read);

  if (caller.counts) outline.isVolatile = true;
  let step = outline.isVolatile ? undefined : steps.get(outline.key);
  for (; typeof step === "function"; step = steps.get(outline.key)) step(watched);
  if (step) return { query: step, holes: outline.values };

  const query = compileRead({ ...options, caller: watched }, outlined, owners?.model, owners?.carriage);
  if (!outline.isVolatile && outline.key.length <= LONGEST_KEY) {
    for (const [key, question] of watched.asked) steps.set(key, question);
    steps.set(outline.key, query);
  }
  return { query, holes: outline.values };
}

type Side = "after" | "before";

// These are made out here so that they hold on to no request.
const askGrant = (rule: Rule) => (caller: WatchedCaller) => caller.grants(rule);
const askPosition = (cursors: Cursors, side: Side) => (caller: WatchedCaller) => caller.positionOn(cursors, side);

/** Notes all that compiling learns from a request. */
class WatchedCaller implements Caller {
  readonly app: Caller["app"];
  readonly open: boolean;
  readonly counts: Caller["counts"];
  /** Each question, by the outline as it was before. */
  readonly asked = new Map<string, Question>();
  readonly #grants = new Map<Rule, Condition>();
  readonly #positions = new Map<Side, Position>();
  readonly #cursors: Partial<Record<Side, Cursor>>;

  constructor(
    private readonly caller: Caller,
    private readonly outline: Outline,
    read: Read,
  ) {
    this.app = caller.app;
    this.open = caller.open;
    this.counts = caller.counts;
    this.#cursors = read.kind === "page" ? read : {};
  }

  get context(): unknown {
    this.onCode();
    return this.caller.context;
  }

  onCode(): void {
    this.outline.isVolatile = true;
    this.caller.onCode?.();
  }

  grants(rule: Rule): Condition {
    return getOrAdd(this.#grants, rule, () => {
      this.asked.set(this.outline.key, askGrant(rule));
      this.outline.note(rule);
      return this.outline.add(this.caller.grants(rule));
    });
  }

  /** A cursor further down is a part of its `Fetch`, and so the same each time. */
  position(cursors: Cursors, cursor: Cursor): Position {
    const side = (["after", "before"] as const).find((each) => this.#cursors[each] === cursor);
    return side ? this.positionOn(cursors, side) : cursors.read(cursor);
  }

  positionOn(cursors: Cursors, side: Side): Position {
    return getOrAdd(this.#positions, side, () => {
      this.asked.set(this.outline.key, askPosition(cursors, side));
      const cursor = this.#cursors[side];
      const position = cursor ? cursors.read(cursor) : [];
      this.outline.note(position.map((value) => value === null));
      return position.map((value) => (value === null ? null : this.outline.hole(value)));
    });
  }
}

function lengthOf({ text, textForOne = "", values, layouts }: Query): number {
  const below = (each: readonly Layout[]): number =>
    each
      .flatMap(({ links }) => links)
      .reduce((sum, link) => sum + ("query" in link ? lengthOf(link.query) : below(link.layouts)), 0);
  return text.length + textForOne.length + values.join().length + below(layouts);
}
