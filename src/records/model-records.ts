import type { Column, Model } from "../model/catalog.js";
import type { ModelRecords } from "../model/declare/records.js";
import type { Untyped } from "../model/declare/typing.js";
import { readKey } from "../model/input/key.js";
import { readOrderBy } from "../model/input/order-by.js";
import { readCount } from "../model/input/reader.js";
import { readWhere } from "../model/input/where.js";
import { getOrAdd, itemAt } from "../model/lists.js";
import { rejectUnknownOptions } from "../model/mistakes.js";
import { routeToAll } from "../model/route.js";
import { Fetch } from "../sql/read.js";
import type { Actor } from "./actor.js";
import { type Finder, finderFor } from "./finder.js";
import { cellOf, load } from "./load.js";
import { fetchNeeds } from "./needs.js";

/** The server-side API of one model. It reads its arguments as the mutations do, and then shares their code. */
export function modelRecords(actor: Actor, model: Model): ModelRecords<Untyped, string> {
  const fetch = new Fetch(model);
  const serverRow = fetchNeeds(fetch, model, true);
  const finders = new Map<readonly Column[], Finder>();
  const rowsWhere = (options: { where?: unknown }) => {
    const condition = readWhere({ author: "server" }, model, "where" in options ? options.where : {}, ["where"]);
    return { route: routeToAll(model), matches: new Map([[model, condition]]) };
  };

  return {
    async find(key) {
      const { columns, values } = readKey("server", model, key, ["key"]);
      const row = await getOrAdd(finders, columns, () => finderFor(actor, fetch, columns)).load(values);
      return row ? serverRow(row) : null;
    },
    async list(options = {}) {
      rejectUnknownOptions(options, ["where", "orderBy", "limit", "offset"]);
      const { rows } = await load(actor, {
        ...rowsWhere(options),
        kind: "list",
        fetches: [fetch],
        order: readOrderBy("server", model, options.orderBy ?? [], ["orderBy"]),
        limit: readCount(options.limit, ["limit"]),
        offset: readCount(options.offset, ["offset"]),
      });
      return rows.map(serverRow);
    },
    async count(options = {}) {
      rejectUnknownOptions(options, ["where"]);
      const { rows } = await load(actor, { ...rowsWhere(options), kind: "aggregate", measures: [{ of: "count" }] });
      return Number(cellOf(itemAt(rows, 0), 0));
    },
  } as never;
}
