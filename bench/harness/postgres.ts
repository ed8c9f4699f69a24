import { createHash } from "node:crypto";
import postgres from "postgres";
import { cpuMs, parentOf } from "./usage.js";

const connect = (url: string) => postgres(url, { max: 1, onnotice: () => {} });

/** Connects once, to do some work. */
export async function withConnection<T>(url: string, work: (sql: postgres.Sql) => PromiseLike<T>): Promise<T> {
  const sql = connect(url);
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

/** A Postgres server on this machine that preloads pg_stat_statements. */
export class Postgres {
  readonly #url: string;
  readonly #sql: postgres.Sql;

  constructor(url: string) {
    this.#url = url;
    this.#sql = connect(url);
  }

  async version(): Promise<string> {
    return (await this.#sql`show server_version`)[0]?.server_version;
  }

  /** The URL of a database that the script has filled. It is named after the script, and so is filled only once. */
  async database(script: string): Promise<string> {
    const name = `hasmany_bench_${createHash("sha256").update(script).digest("hex").slice(0, 8)}`;
    if ((await this.#sql`select from pg_database where datname = ${name}`).length === 0) {
      console.error("Loading data");
      const draft = `${name}_loading`;
      await this.#sql.unsafe(`drop database if exists ${draft} with (force)`);
      await this.#sql.unsafe(`create database ${draft}`);
      await withConnection(this.#urlOf(draft), async (sql) => {
        // The script's rows are sound, and checking their foreign keys would take most of the time.
        await sql`set session_replication_role = replica`;
        // VACUUM cannot run inside a script.
        await sql.unsafe(script.replace("vacuum analyze;", "")).simple();
        await sql`vacuum analyze`;
        await sql`checkpoint`;
      });
      await this.#sql.unsafe(`alter database ${draft} rename to ${name}`);
    }
    return this.#urlOf(name);
  }

  /** How many statements a database receives during some work, transaction control included. */
  async countStatements(url: string, work: () => Promise<unknown>): Promise<number> {
    await this.#sql`create extension if not exists pg_stat_statements`;
    const calls = async () => {
      const [row] = await this.#sql`
        select coalesce(sum(calls), 0) as calls from pg_stat_statements(false) join pg_database on oid = dbid
        where datname = ${new URL(url).pathname.slice(1)}`;
      return Number(row?.calls);
    };
    const before = await calls();
    await work();
    return (await calls()) - before;
  }

  /** CPU time of all its processes so far. The postmaster's includes those that have ended. */
  async cpuMs(): Promise<number> {
    const pids: number[] = (await this.#sql`select pid from pg_stat_activity`).map(({ pid }) => pid);
    return [...new Set([...pids, ...pids.map(parentOf)])].reduce((sum, pid) => sum + cpuMs(pid), 0);
  }

  #urlOf(name: string): string {
    return Object.assign(new URL(this.#url), { pathname: name }).href;
  }
}
