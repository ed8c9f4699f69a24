import type { Fetch } from "../../sql/read.js";
import type { Row } from "../reading/load.js";
import { loadFor } from "../reading/load.js";
import type { ServerRow } from "../reading/needs.js";
import type { Actor } from "../request/actor.js";
import type { ReadBack } from "./perform.js";
import { reload, routeToSelf } from "./statements/look-up.js";
import { carriageFor, valueIn } from "./statements/origins.js";

/** The written rows that the caller may read, even those that have left the default scope. */
export function selectedRows(actor: Actor, fetch: Fetch): ReadBack<Row[]> {
  return {
    async read(_write, rows) {
      const read = { kind: "one", route: routeToSelf(fetch.model), fetches: [fetch] } as const;
      const answers = await loadFor(actor, read, fetch.model, rows, valueIn, carriageFor(rows));
      return answers.flatMap((answer) => answer.rows.slice(0, 1));
    },
  };
}

/** The written rows as they are now, or as they were written if they have left their view. */
export const wholeRows: ReadBack<ServerRow[]> = {
  showsRows: true,
  async read(write, rows) {
    const current = await reload(write, rows, { extent: "whole" });
    return rows.map((row) => (current.get(row.id) ?? row).toServerRow());
  },
};
