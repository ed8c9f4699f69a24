import type { Condition, Matches, Model, Operand, Route, Rule } from "../model/catalog.js";
import { getOrAdd, listOf } from "../model/lists.js";
import { isStandIn } from "../model/values/computed-values.js";
import type { Carriage } from "./batch.js";
import type { ListRead } from "./read.js";

/** No real value starts with this, since Postgres' text cannot hold it. */
const HOLE = "\0";

type Part = object | string | number | boolean | undefined;

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Whose rows a read is answered for, and how their keys travel. */
export interface Owners {
  readonly model: Model;
  readonly carriage: Carriage;
}

/** A request with its values taken out. Requests with one `key` compile to the same statements. */
export class Outline {
  key = "";
  readonly values: string[] = [];
  /** Whether it holds code, whose SQL may differ each time. */
  isVolatile = false;

  constructor(private readonly context: unknown) {}

  /** Each of these methods gives what it was given, with holes for values. */
  read(read: ListRead, owners?: Owners): ListRead {
    this.#note(read.kind, read.fetches.length, ...read.fetches, read.limit, read.offset, read.lock);
    this.#note(owners?.model, owners?.carriage.isSingle, owners?.carriage.insertedKey);
    this.#note(owners ? routeKey(read.route) : read.route);
    for (const ordering of read.order ?? []) {
      this.#note(ordering.descending, ordering.nullsFirst);
      for (const operand of "operand" in ordering ? [ordering.operand] : ordering.operands.values()) {
        this.#operand(operand);
      }
    }
    return { ...read, matches: read.matches && this.#matches(read.matches) };
  }

  grant(rule: Rule, granted: Condition): Condition {
    this.#note(rule);
    return this.#condition(granted);
  }

  #condition(condition: Condition): Condition {
    if (condition.kind === "deferred") return this.#condition(condition.resolve(this.context));
    this.#note(condition.kind);
    switch (condition.kind) {
      case "all":
      case "any": {
        this.#note(condition.conditions.length);
        const conditions = condition.conditions.map((each) => this.#condition(each));
        return conditions.length > 0 ? { kind: condition.kind, conditions } : condition;
      }
      case "not":
        return { kind: "not", condition: this.#condition(condition.condition) };
      case "some":
        this.#note(condition.association);
        return { ...condition, matches: this.#matches(condition.matches) };
      case "compare":
        this.#note(condition.operator);
        this.#operand(condition.operand);
        if (typeof condition.value === "string" && !isStandIn(condition.value)) {
          return { ...condition, value: HOLE + (this.values.push(condition.value) - 1) };
        }
        this.isVolatile = true;
        return condition;
      case "isNull":
        this.#operand(condition.operand);
        return condition;
      case "granted":
        this.#note(condition.rule);
        return condition;
      case "sql":
        this.isVolatile = true;
        return condition;
    }
  }

  #matches(matches: Matches): Matches {
    const outlined = new Map(matches);
    this.#note(matches.size, ...matches.keys());
    for (const [model, condition] of matches) outlined.set(model, this.#condition(condition));
    return outlined;
  }

  #operand(operand: Operand): void {
    this.#note(operand.kind);
    if (operand.kind === "column") {
      this.#note(operand.column);
    } else if (operand.kind === "count") {
      this.#note(operand.association);
    } else if (operand.kind === "guarded") {
      this.#note(operand.rule);
      this.#operand(operand.operand);
    } else if (operand.kind === "related") {
      this.#note(operand.association, operand.operands.size);
      for (const each of operand.operands.values()) this.#operand(each);
    } else {
      this.isVolatile = true;
    }
  }

  #note(...parts: Part[]): void {
    this.key += keyOf(parts);
  }
}

function keyOf(parts: readonly Part[]): string {
  let key = "";
  for (const part of parts) {
    const isObject = typeof part === "object" || typeof part === "function";
    key += `${isObject ? getOrAdd(ids, part, () => ++lastId) : (part ?? "")} `;
  }
  return key;
}

const routeKeys = new WeakMap<Route, string>();

/** A write puts some of its routes together as it goes, so they are known by their parts. */
function routeKey(route: Route): string {
  return getOrAdd(routeKeys, route, () => {
    const paths = route.paths.flatMap((path): Part[] => {
      const [hop] = path.hops;
      if (hop?.kind !== "join" || path.hops.length > 1 || path.order.length > 0) return [path];
      const { pairs, ...parts } = hop;
      const keys = pairs.flatMap(({ ownerKey, targetKey }) => [ownerKey, targetKey]);
      return [path.target, ...keys, ...Object.entries(parts).flatMap(([name, part]) => [name, ...listOf<Part>(part)])];
    });
    return `(${keyOf([route.limit, route.link, ...paths])})`;
  });
}

/** A statement's values, with its holes filled from an outline's. */
export function filled(values: readonly (string | null)[], holes: readonly string[]): (string | null)[] {
  return values.map((value) => (value?.startsWith(HOLE) ? (holes[Number(value.slice(1))] ?? null) : value));
}
