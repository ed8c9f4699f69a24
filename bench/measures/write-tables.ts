import { deepEqual, equal, notDeepEqual } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { WRITE_ROWS } from "../harness/data.js";
import { bodyOf } from "../harness/load.js";
import { withConnection } from "../harness/postgres.js";
import type { Server } from "../harness/server.js";
import { parseWritten, type Write } from "../write-workloads.js";

/** What every server must store alike. Times differ, and only the app with rules keeps the counters. */
const COMPARED = {
  users: "id, name",
  posts: "id, author_id, title, body",
  comments: "id, author_id, post_id, body",
  orders: "id, customer",
  items: "id, order_id, sku, quantity",
};

/** Puts back the first rows in new files, so that no turn inherits growth, dead rows or a checkpoint that is due. */
export function refill(url: string): Promise<void> {
  return withConnection(url, async (sql) => {
    // A write left over from the last turn could deadlock with TRUNCATE.
    const others = () => sql`
      select from pg_stat_activity
      where datname = current_database() and pid <> pg_backend_pid() and xact_start is not null`;
    for (let waits = 0; (await others()).length > 0; waits++) {
      if (waits > 1000) throw new Error(`A transaction stays open in ${new URL(url).pathname.slice(1)}. End it first.`);
      await sleep(10);
    }
    // The rows are sound, and checking their foreign keys would take most of the time.
    await sql`set session_replication_role = replica`;
    await sql.unsafe(WRITE_ROWS).simple();
    await sql.unsafe(`vacuum analyze ${Object.keys(COMPARED).join(", ")}`);
    await sql`checkpoint`;
  });
}

/** Each server starts from the same rows, and must then answer and store what the reference does. */
export async function requireEqualWrites(
  url: string,
  reference: Server,
  servers: readonly Server[],
  write: Write,
): Promise<void> {
  const expected = await outcomeOf(url, reference, write);
  for (const server of servers) {
    const { answers, stored } = await outcomeOf(url, server, write);
    const differs = `${server.label} and ${reference.label} differ on ${write.name}`;
    const both = (one: unknown, other: unknown) =>
      [one, other].map((value) => JSON.stringify(value).slice(0, 1000)).join("\n");
    deepEqual(answers, expected.answers, `${differs}, in their answers.\n${both(answers, expected.answers)}`);
    deepEqual(stored, expected.stored, `${differs}, in what they store.\n${both(stored, expected.stored)}`);
    if (write.withRules) await requireKeptColumns(url, write);
  }
}

async function outcomeOf(url: string, server: Server, write: Write): Promise<{ answers: unknown[]; stored: unknown }> {
  await refill(url);
  const answers: unknown[] = [];
  let stored = await digest(url);
  // The same row comes twice, and must change both times.
  for (const [serial, n] of [1, 1, write.highest].entries()) {
    const before = stored;
    answers.push(parseWritten(await server.post(bodyOf(server, write, n, serial))));
    stored = await digest(url);
    notDeepEqual(stored, before, `${server.label} changed nothing on ${write.name}.`);
  }
  return { answers, stored };
}

async function digest(url: string): Promise<unknown> {
  const tables = Object.entries(COMPARED).map(
    ([table, columns]) =>
      `(select count(*) || ' rows, hash ' || sum(hashtext((${columns})::text)) from ${table}) as ${table}`,
  );
  return (await withConnection(url, (sql) => sql.unsafe(`select ${tables.join(", ")}`)))[0];
}

async function requireKeptColumns(url: string, { name }: Write): Promise<void> {
  const [users] = await withConnection(
    url,
    (sql) => sql`
      select count(*) filter (where updated_at > '2024-01-01')::integer as touched,
        count(*) filter (where comments_count <> (select count(*) from comments where author_id = users.id)
          or posts_count <> (select count(*) from posts where author_id = users.id))::integer as miscounted
      from users`,
  );
  equal(users?.touched, 2, `${name} touched ${users?.touched} authors, and should touch 2.`);
  equal(users?.miscounted, 0, `${name} left wrong counters on ${users?.miscounted} authors.`);
}
