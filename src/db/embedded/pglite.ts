import type { Extension, messages } from "@electric-sql/pglite";
import type { Result, Statement, Text, Unlisten } from "../database.js";
import { DatabaseError, DatabaseUnavailable, SetupError, systemCodeOf } from "../errors.js";
import { PRINT_SETTINGS, settingsSql } from "../print-settings.js";
import { isScript, type Send, type TaggedResult } from "../transaction.js";
import { weightOfRow } from "../weight.js";

/** PGlite's one connection. */
export interface Engine {
  readonly send: Send;
  listen(channel: string, onNotify: (payload: string) => void): Promise<Unlisten>;
  close(): Promise<void>;
}

/** `create extension` finds only those that PGlite was started with. */
const EXTENSIONS = [
  "btree_gin",
  "btree_gist",
  "citext",
  "cube",
  "earthdistance",
  "fuzzystrmatch",
  "hstore",
  "intarray",
  "isn",
  "ltree",
  "moddatetime",
  "pg_trgm",
  "pgcrypto",
  "tablefunc",
  "unaccent",
  "uuid_ossp",
];

/** The protocol counts them in 16 bits, and PGlite lets the count wrap around. */
const MAX_VALUES = 65_535;

export async function startPglite(dataDir: string | undefined): Promise<Engine> {
  const { PGlite, protocol } = await importPglite();
  const modules: Record<string, Extension>[] = await Promise.all(
    EXTENSIONS.map((name) => import(/* @vite-ignore */ `@electric-sql/pglite/contrib/${name}`)),
  );
  const pglite = await PGlite.create({ dataDir, extensions: Object.assign({}, ...modules) }).catch((error) => {
    if (dataDir === undefined) throw error;
    throw new SetupError(
      `The embedded database in ${dataDir} does not start: ${error?.message ?? error}\n` +
        "Restore that directory from a backup, or delete it to start again from the seed.",
    );
  });
  await pglite.exec(settingsSql({ TimeZone: "UTC", DateStyle: "ISO", ...PRINT_SETTINGS }, false));

  const { query, parse, bind, describe, execute, sync } = protocol.serialize;
  // `pglite.query` would convert values by their types, so this speaks the wire protocol.
  function encode(statement: Statement): Uint8Array {
    const { text, values } = statement;
    if (isScript(statement)) return query(text);
    if (values.length > MAX_VALUES) {
      throw new DatabaseError({ code: "54000", message: `A statement takes at most ${MAX_VALUES} values.` });
    }
    return Buffer.concat([parse({ text }), bind({ values: [...values] }), describe({ type: "P" }), execute(), sync()]);
  }

  return {
    send: (statement) =>
      pglite.runExclusive(async () => {
        if (pglite.closed) throw new DatabaseUnavailable("The embedded database is closed.");
        try {
          return lastResult(await pglite.execProtocolStream(encode(statement)), statement);
        } catch (error) {
          if (!(error instanceof protocol.messages.DatabaseError)) throw error;
          const { code = "XX000", message, severity, detail, hint, position, where, routine } = error;
          const { schema, table, column, dataType, constraint } = error;
          const said = { code, message, severity, detail, hint, position, where, routine };
          throw new DatabaseError({ ...said, schema, table, column, dataType, constraint });
        }
      }),
    listen: (channel, onNotify) => pglite.listen(channel, onNotify),
    close: () => pglite.close(),
  };
}

async function importPglite() {
  try {
    return await import("@electric-sql/pglite");
  } catch (error) {
    if (systemCodeOf(error) !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new SetupError(
      "The embedded database needs PGlite, which is not installed.\n" +
        "Run `npm install --save-dev @electric-sql/pglite@0.6`, or set DATABASE_URL.",
    );
  }
}

type Reply = messages.BackendMessage;

function lastResult(replies: readonly Reply[], { spend }: Statement): TaggedResult {
  let result: TaggedResult | undefined;
  let rows: Text[][] = [];
  let columns: Result["columns"] = [];
  for (const reply of replies) {
    if (is<messages.DataRowMessage>(reply, "dataRow")) {
      spend?.(weightOfRow(reply.fields));
      rows.push(reply.fields);
    } else if (is<messages.RowDescriptionMessage>(reply, "rowDescription")) {
      columns = reply.fields.map(({ name, dataTypeID }) => ({ name, type: dataTypeID }));
    } else if (reply.name === "emptyQuery") {
      result = { rows, columns, count: 0, command: "" };
    } else if (is<messages.CommandCompleteMessage>(reply, "commandComplete")) {
      const [, command = "", count] = /^(\D+)(?: \d+)??(?: (\d+))?$/.exec(reply.text) ?? [];
      result = { rows, columns, count: Number(count ?? rows.length), command };
      [rows, columns] = [[], []];
    }
  }
  // PGlite swallows an overflow of the JavaScript stack, and then says nothing at all.
  if (!result) throw new DatabaseError({ code: "54001", message: "The statement is nested too deeply for PGlite." });
  return result;
}

function is<Message extends Reply>(reply: Reply, name: Message["name"]): reply is Message {
  return reply.name === name;
}
