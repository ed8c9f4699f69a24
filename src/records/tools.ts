import { drizzleOver } from "../db/drizzle.js";
import type { Drizzle, Records, Tools } from "../model/declare/records.js";
import type { Untyped } from "../model/declare/typing.js";
import type { Gap } from "../model/input/bulk-where.js";
import { getOrAdd } from "../model/lists.js";
import { type Actor, callerFor, withoutRules } from "./actor.js";
import { modelRecords } from "./model-records.js";

const known = new WeakMap<Actor, Tools<Untyped>>();

/** What callbacks, validations, resolvers and seeds work with. */
export function toolsFor(actor: Actor): Tools<Untyped> {
  return getOrAdd(known, actor, () => ({
    context: actor.caller.context,
    records: recordsFor(actor),
    db: drizzleFor(actor),
  }));
}

/** For a resolver whose filters have gaps. No copy of a filter hides those, since its `records` knows of them. */
export function toolsMinding(actor: Actor, gaps: readonly Gap[]): Tools<Untyped> {
  return gaps.length === 0 ? toolsFor(actor) : { ...toolsFor(actor), records: recordsFor(actor, gaps) };
}

function drizzleFor({ request }: Actor): Drizzle {
  const { meter, catalog } = request;
  return drizzleOver({ query: (statement) => meter.send(request.connection, statement) }, catalog.app.casing);
}

function recordsFor(actor: Actor, gaps: readonly Gap[] = []): Records<Untyped> {
  const { request, caller } = actor;
  let unrestricted: Records<Untyped> | undefined;
  const entries = new Map<string | symbol, unknown>([
    ["withoutRules", () => (unrestricted ??= recordsFor(withoutRules(actor), gaps))],
    [
      "as",
      (context: unknown) =>
        recordsFor({ ...actor, rules: true, caller: callerFor(request, context, caller.open) }, gaps),
    ],
  ]);
  // An app may have hundreds of models, and a request uses few.
  return new Proxy(Object.create(null), {
    get(_, name) {
      const model = typeof name === "string" ? request.catalog.models.get(name) : undefined;
      return model ? getOrAdd(entries, name, () => modelRecords(actor, model, gaps)) : entries.get(name);
    },
  });
}
