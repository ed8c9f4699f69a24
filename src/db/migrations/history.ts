import { qualifiedName, quoteName } from "../../model/sql-names.js";
import type { Connection } from "../database.js";
import { script } from "../transaction.js";
import type { Migration } from "./files.js";
import { pairRuns, type Run, sameTime } from "./progress.js";

export interface HistoryTable {
  readonly schema: string;
  readonly table: string;
}

export interface History {
  readonly runs: readonly Run[];
  record(run: Run): Promise<void>;
}

export const DEFAULT_TABLE: HistoryTable = { schema: "drizzle", table: "__drizzle_migrations" };

/** Locks, makes and reads the table that Drizzle's migrator keeps. One of 0.x is left for 1.0 to upgrade. */
export async function openHistory(
  connection: Connection,
  place: HistoryTable,
  migrations: readonly Migration[],
): Promise<History> {
  // A lock that ends with the transaction also works through PgBouncer.
  await connection.query(script("select pg_advisory_xact_lock(hashtext('hasmany migrate'))"));
  let columns = await columnsOf(connection, place);
  if (columns.length === 0) {
    await create(connection, place, migrations);
    columns = await columnsOf(connection, place);
  }
  const isNamed = columns.includes("name");
  const runs = await readRuns(connection, place);

  async function record(run: Run): Promise<void> {
    const target = isNamed ? "(hash, created_at, name) values ($1, $2, $3)" : "(hash, created_at) values ($1, $2)";
    const values = [run.hash, String(run.when), ...(isNamed ? [run.name] : [])];
    await connection.query({ text: `insert into ${qualified(place)} ${target}`, values, reusable: false });
    runs.push(run);
  }

  // What ran before drizzle.config named another table is in the default one, perhaps among another app's runs.
  if (qualified(place) !== qualified(DEFAULT_TABLE) && (await columnsOf(connection, DEFAULT_TABLE)).length > 0) {
    const known = pairRuns(migrations, runs);
    for (const [migration, run] of pairRuns(migrations, await readRuns(connection, DEFAULT_TABLE))) {
      if (!known.has(migration) && sameTime(migration, run)) await record({ ...run, name: migration.name });
    }
  }
  return { runs, record };
}

export function qualified({ schema, table }: HistoryTable): string {
  return qualifiedName(schema, table);
}

async function create(connection: Connection, place: HistoryTable, migrations: readonly Migration[]): Promise<void> {
  const text = "select 1 from pg_namespace where nspname = $1";
  const { rows } = await connection.query({ text, values: [place.schema], reusable: false });
  // `if not exists` would ask for the right to create schemas even so.
  if (rows.length === 0) await connection.query(script(`create schema ${quoteName(place.schema)}`));
  const added = migrations.some(({ journal }) => !journal) ? ", name text, applied_at timestamptz default now()" : "";
  const columns = `id serial primary key, hash text not null, created_at bigint${added}`;
  await connection.query(script(`create table if not exists ${qualified(place)} (${columns})`));
}

async function columnsOf(connection: Connection, { schema, table }: HistoryTable): Promise<unknown[]> {
  const text = "select column_name from information_schema.columns where table_schema = $1 and table_name = $2";
  return (await connection.query({ text, values: [schema, table], reusable: false })).rows.flat();
}

async function readRuns(connection: Connection, place: HistoryTable): Promise<Run[]> {
  const text = `select hash, created_at, to_jsonb(run) ->> 'name' from ${qualified(place)} run order by created_at`;
  const { rows } = await connection.query(script(text));
  return rows.map(([hash, when, name]) => ({ hash: hash ?? "", when: Number(when ?? -1), name: name ?? null }));
}
