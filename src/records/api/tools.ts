import type { Model } from "../../model/catalog.js";
import type { Records, RequestTools } from "../../model/declare/records.js";
import type { Untyped } from "../../model/declare/typing.js";
import type { Gap } from "../../model/input/bulk-where.js";
import { getOrAdd } from "../../model/lists.js";
import { type Actor, callerFor, withoutRules } from "../request/actor.js";
import { drizzleFor } from "./app-db.js";
import { hand } from "./hand.js";
import { modelRecords } from "./model-records.js";
import { ResponseTool } from "./response.js";

const known = new WeakMap<Actor, RequestTools<Untyped>>();

/** An actor's tools are one object, so that app code can key its own loaders on it. */
export function toolsFor(actor: Actor): RequestTools<Untyped> {
  const { request, caller } = actor;
  const tools = getOrAdd(known, actor, () => ({
    context: undefined,
    records: recordsFor(actor),
    db: drizzleFor(request, actor.calls, () => request.connection),
    response: new ResponseTool(actor),
    actAs: (context: unknown) => request.actAs(context, actor),
  }));
  return Object.assign(tools, { context: caller.context });
}

/** For a resolver whose filters have gaps. No copy of a filter hides those, since its `records` knows of them. */
export function toolsWithGaps(actor: Actor, gaps: readonly Gap[]): RequestTools<Untyped> {
  if (gaps.length === 0) return toolsFor(actor);
  return {
    ...toolsFor(actor),
    get context() {
      return actor.caller.context;
    },
    records: recordsFor(actor, gaps),
  };
}

function handedRecords(actor: Actor, model: Model, gaps: readonly Gap[]): object {
  const methods: [string, (...args: never[]) => Promise<unknown>][] = Object.entries({
    ...modelRecords(actor, model, gaps),
  });
  return Object.fromEntries(
    methods.map(([name, method]) => [name, (...args: never[]) => hand(actor.request, actor.calls, method(...args))]),
  );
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
      return model ? getOrAdd(entries, name, () => handedRecords(actor, model, gaps)) : entries.get(name);
    },
  });
}
