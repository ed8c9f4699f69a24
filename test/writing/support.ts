import { integer, timestamp } from "drizzle-orm/pg-core";
import type { App, AppSchema, ServerOptions, Tools } from "hasmany";
import { beforeEach, expect } from "vitest";
import { compileCatalog } from "../../src/model/compile.js";
import type { Typing } from "../../src/model/declare/typing.js";
import { runSeed } from "../../src/records/seed.js";
import { createApi, type Headers, type Json } from "../support/api.js";
import { createDatabase, type Definition, type Engine } from "../support/database.js";

export type Store = Awaited<ReturnType<typeof createStore>>;
export type Served = Awaited<ReturnType<Store["serve"]>>;

/** New rows get ids from 100, so that fixtures can choose theirs. */
export const id = () => integer().primaryKey().generatedByDefaultAsIdentity({ startWith: 100 });

/** Fixtures take the default, so a later time shows that a write has set it. */
export const time = () => timestamp({ withTimezone: true }).notNull().default(new Date("2000-01-01"));

/** No superuser, and the owner of no table. Being predefined, it leaves nothing behind in the cluster. */
export const ROLE = "pg_signal_backend";

/** A row trigger, such as `trigger("keep", "before delete on notes", "return null;")`. */
export function trigger(name: string, event: string, body: string) {
  return `create function ${name}() returns trigger language plpgsql as $$ begin ${body} end $$;
    create trigger ${name} ${event} for each row execute function ${name}();`;
}

interface Setting {
  engine?: Engine;
  /** What the database has beyond the app's tables. */
  before?: Definition;
  after?: Definition;
}

/** A database with an app's tables, which holds these rows again at the start of each test. */
export async function createStore<T extends Typing>(app: App<T>, fixtures: string, setting: Setting = {}) {
  const { tables, joinTables } = app.schema([]).app;
  const { engine, before = {}, after = "" } = setting;
  const db = await createDatabase([before, { ...tables, ...joinTables }, after], { engine, casing: "snake_case" });
  const names = (await db.sql("select tablename from pg_tables where schemaname = 'public' order by 1")).flat();
  const reset = () =>
    db.sql(`
      set local session_replication_role = replica;
      ${names.map((name) => `delete from ${name};`).join("")}
      select setval(seqrelid, seqstart, false) from pg_sequence;
      ${fixtures}`);
  beforeEach(async () => void (await reset()));

  /** Each row of a query as one line. */
  async function rows(query: string) {
    return (await db.sql(query)).map((row) => row.map(String).join(" "));
  }

  const everything = () =>
    rows(`${names.map((name) => `select '${name}', t::text from ${name} t`).join(" union all ")} order by 1, 2`);

  /** The rows that `work` added, changed or removed, as `"+posts 100"`, `"~posts 1"` and `"-posts 2"`. */
  async function changedBy(work: () => unknown) {
    const earlier = await everything();
    await work();
    const later = await everything();
    const only = (one: string[], other: string[]) =>
      one.filter((row) => !other.includes(row)).map((row) => row.replace(/\((\w+).*/s, "$1"));
    const [gone, come] = [only(earlier, later), only(later, earlier)];
    return [
      ...gone.map((row) => (come.includes(row) ? `~${row}` : `-${row}`)),
      ...come.filter((row) => !gone.includes(row)).map((row) => `+${row}`),
    ];
  }

  /** `url` is another way to the same database. */
  async function serve(declarations: AppSchema["declarations"], options?: ServerOptions, url = db.url) {
    const schema = app.schema(declarations);
    const api = await createApi(schema, { ...db, url }, options);

    /** The error of a mutation that must fail and store nothing. */
    async function refusal(fields: string, variables?: object, headers?: Headers): Promise<Json> {
      const earlier = await everything();
      const { data, errors } = await api.request(mutation(fields), variables, headers);
      expect(data ?? null, "data").toBeNull();
      expect(await everything(), "stored rows").toEqual(earlier);
      return { message: errors?.[0]?.message, ...errors?.[0]?.extensions, fault: api.faults.at(-1)?.stack };
    }

    return {
      ...api,
      refusal,
      /** The result of a mutation's last field. */
      async write(fields: string, variables?: object, headers?: Headers): Promise<Json> {
        return Object.values(await api.data(mutation(fields), variables, headers)).at(-1);
      },
      /** Each issue of an invalid mutation, as `"input.title blank"`. */
      async issues(fields: string, variables?: object): Promise<string[]> {
        const error = await refusal(fields, variables);
        expect(error.code, error.fault ?? error.message).toBe("RECORD_INVALID");
        return error.issues.map(({ path, code }: Json) => `${path.join(".")} ${code}`);
      },
      /** Runs server code in one transaction, as a seed does. */
      run: <Result>(work: (tools: Tools<T>) => Result) => runSeed(compileCatalog(schema), db.database, work as Json),
    };
  }

  /** Serves as `ROLE`, while `sql` and `rows` stay the superuser's. Its `run` is the superuser's too. */
  function serveAsRole(declarations: AppSchema["declarations"], options?: ServerOptions) {
    const url = new URL(db.url);
    url.searchParams.set("options", `-crole=${ROLE}`);
    return serve(declarations, options, url.href);
  }

  return { ...db, reset, rows, everything, changedBy, serve, serveAsRole };
}

function mutation(fields: string) {
  return fields.startsWith("mutation") ? fields : `mutation { ${fields} }`;
}

export function times<Item>(count: number, make: (index: number) => Item) {
  return Array.from({ length: count }, (_, index) => make(index));
}
