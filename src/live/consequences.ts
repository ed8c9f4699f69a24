import { isDeepStrictEqual } from "node:util";
import type { Connection, Result } from "../db/database.js";
import { script } from "../db/transaction.js";
import { getOrAdd } from "../model/lists.js";
import type { TableWrite } from "../sql/mentions.js";
import { CONSEQUENCES_SQL } from "../sql/notifications.js";

type Links = Map<string, { verb: string; table: string }[]>;

/** A migration may add a foreign key or a view. Until that is seen, the poll covers it. */
const KEPT_MS = 60_000;

/** Knows what else a write changes: the tables that it reaches, and the views and partitions that show any of them. */
export class Consequences {
  #rows: Result["rows"] = [];
  #links: Links = new Map();
  #expiry = 0;
  #loading: Promise<void> | undefined;

  /** `onLearn` tells that earlier answers may have left tables out. */
  constructor(
    private readonly connection: Connection,
    private readonly onLearn: () => void,
  ) {}

  async refresh(): Promise<void> {
    if (performance.now() < this.#expiry) return;
    this.#loading ??= this.#load().finally(() => {
      this.#loading = undefined;
    });
    await this.#loading;
  }

  /** Follows cascades, and writes through a view. */
  tablesWrittenBy(writes: Iterable<TableWrite>): Set<string> {
    const reached = new Map<string, string>();
    for (const { verb, table } of writes) reached.set(`${verb} ${table}`, table);
    for (const key of reached.keys()) {
      for (const { verb, table } of this.#links.get(key) ?? []) reached.set(`${verb} ${table}`, table);
    }
    return new Set(reached.values());
  }

  /** Down to partitions first and then up, so that a write to one partition does not count for the others. */
  tablesShowing(written: Iterable<string>): Set<string> {
    const reached = new Set(written);
    for (const link of ["partition", "shown"]) {
      for (const source of reached) {
        for (const { table } of this.#links.get(`${link} ${source}`) ?? []) reached.add(table);
      }
    }
    return reached;
  }

  async #load(): Promise<void> {
    const { rows } = await this.connection.query(script(CONSEQUENCES_SQL));
    this.#expiry = performance.now() + KEPT_MS;
    if (isDeepStrictEqual([...rows], this.#rows)) return;
    this.#rows = [...rows];
    this.#links = new Map();
    for (const [verb, source, effect, target] of rows) {
      getOrAdd(this.#links, `${verb} ${source}`, () => []).push({ verb: String(effect), table: String(target) });
    }
    this.onLearn();
  }
}
