import type { Column, Model } from "../../model/catalog.js";
import type { FindOptions, ModelRecords } from "../../model/declare/records.js";
import type { Untyped } from "../../model/declare/typing.js";
import { isRestorable, routeWithDeleted } from "../../model/deleted-rows.js";
import { type Gap, readBulkWhere } from "../../model/input/bulk-where.js";
import { readChange } from "../../model/input/change.js";
import { withIncrements } from "../../model/input/increment.js";
import { hasKey, readKey } from "../../model/input/key.js";
import { readOrderBy } from "../../model/input/order-by.js";
import { itemsOf, readCount } from "../../model/input/reader.js";
import { readWhere } from "../../model/input/where.js";
import { getOrAdd, itemAt } from "../../model/lists.js";
import { COUNT } from "../../model/measures.js";
import { rejectUnknownOptions } from "../../model/mistakes.js";
import { all } from "../../model/query.js";
import { badInput, type InputPath } from "../../model/request-error.js";
import { routeToAll } from "../../model/route.js";
import { isStandIn } from "../../model/values/computed-values.js";
import { Fetch } from "../../sql/read.js";
import { type Finder, finderFor } from "../reading/finder.js";
import { cellOf, load } from "../reading/load.js";
import { findLocked } from "../reading/locked.js";
import { fetchNeeds } from "../reading/needs.js";
import type { Actor } from "../request/actor.js";
import type { WriteOperation } from "../writing/operation.js";
import { wholeRows } from "../writing/result.js";
import { writeInTurn } from "./write-call.js";

/** The server-side API of one model. It reads its arguments as the mutations do, and then shares their code. */
export function modelRecords(actor: Actor, model: Model, gaps: readonly Gap[]): ModelRecords<Untyped, string> {
  const fetch = new Fetch(model);
  const serverRow = fetchNeeds(fetch, model, true);
  const finders = new Map<readonly Column[], Finder>();
  const byKey = (key: unknown) => ({ key: readKey("server", model, key, ["key"]) });
  const byWhere = (where: unknown) => ({ where: readBulkWhere("server", model, where, gaps) });
  const rowsWhere = (options: { where?: unknown; deleted?: boolean }) => {
    const given = "where" in options ? options.where : {};
    const where = readWhere({ author: "server", lenient: true }, model, given, ["where"]);
    if (!options.deleted) return { route: routeToAll(model), matches: new Map([[model, where]]) };
    const { deletedAt } = model.lifecycle;
    if (!deletedAt) throw badInput(["deleted"], `${model.name} keeps no deleted rows. Give it \`softDelete\`.`);
    const matches = new Map([[model, all([where, isRestorable(model, deletedAt)])]]);
    return { route: routeWithDeleted(routeToAll(model)), matches };
  };
  const change = (input: unknown, ...path: InputPath) => readChange("server", model, input, path);
  const updating = (input: unknown, options: { increment?: unknown } = {}) => {
    rejectUnknownOptions(options, ["increment"]);
    return withIncrements(change(input, "input"), options.increment);
  };
  const many = async (operation: WriteOperation) => (await writeInTurn(actor, operation, wholeRows)).answer ?? [];
  const one = async (operation: WriteOperation) => itemAt(await many(operation), 0);

  return {
    async find(key: unknown, options: FindOptions = {}) {
      rejectUnknownOptions(options, ["lock"]);
      const given = byKey(key).key;
      if (options.lock) {
        const locked = await findLocked(actor, fetch, given);
        return locked ? serverRow(locked) : null;
      }
      const { columns, values } = given;
      if (values.some(isStandIn)) {
        const matches = new Map([[model, hasKey(model, given)]]);
        const { rows } = await load(actor, { kind: "one", route: routeToAll(model), fetches: [fetch], matches });
        return rows.map(serverRow)[0] ?? null;
      }
      const row = await getOrAdd(finders, columns, () => finderFor(actor, fetch, columns)).load(values);
      return row ? serverRow(row) : null;
    },
    async list(options = {}) {
      rejectUnknownOptions(options, ["where", "deleted", "orderBy", "limit", "offset"]);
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
      rejectUnknownOptions(options, ["where", "deleted"]);
      const { rows } = await load(actor, { ...rowsWhere(options), kind: "aggregate", measures: [COUNT] });
      return Number(cellOf(itemAt(rows, 0), 0));
    },
    create: async (input) => one({ kind: "create", model, change: change(input, "input") }),
    async createMany(inputs) {
      const changes = itemsOf(inputs, ["inputs"]).map((input, at) => change(input, "inputs", at));
      return many({ kind: "createMany", model, changes });
    },
    update: async (key, input, options) =>
      one({ kind: "update", model, subject: byKey(key), change: updating(input, options) }),
    updateMany: async (where, input, options) =>
      many({ kind: "update", model, subject: byWhere(where), change: updating(input, options) }),
    upsert: async (key, create, update) =>
      one({ kind: "upsert", model, ...byKey(key), create: change(create, "create"), update: change(update, "update") }),
    async delete(key) {
      await writeInTurn(actor, { kind: "delete", model, subject: byKey(key) });
    },
    restore: async (key) => one({ kind: "restore", model, ...byKey(key) }),
    async purge(key) {
      await writeInTurn(actor, { kind: "purge", model, ...byKey(key) });
    },
    deleteMany: async (where) =>
      (await writeInTurn(actor, { kind: "delete", model, subject: byWhere(where) })).rows.length,
  };
}
