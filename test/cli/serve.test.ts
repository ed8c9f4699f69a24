import { cp, readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { script } from "../../src/db/transaction.js";
import { ADD_INVOICE, createLedger, ledgerSql } from "../deployment/ledger.js";
import { createProject, repository, runCli, startCli, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

test("it refuses to start while a model has no access rule", async () => {
  const cwd = await createProject();
  await cp(join(repository, "starter"), cwd, { recursive: true });
  for (const file of ["schema/models/user.ts", "schema/models/post.ts"]) {
    const model = await readFile(join(cwd, file), "utf8");
    await writeFiles(cwd, { [file]: model.replace(/^ *access:.*/m, "") });
  }
  expect(await runCli(["serve"], { cwd })).toEqual({
    code: 1,
    stdout: "",
    stderr:
      "These models have no access rule: User, Post.\n" +
      "Give each an `access` and list it in `app.schema`, or give defineApp a default such as `access: { read: true }`.\n",
  });
});

test("it refuses the variable by which a new project opens writes under dev", async () => {
  const { code, stderr } = await runCli(["serve"], { cwd: await createLedger(), env: { HASMANY_DEV: "1" } });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^HASMANY_DEV is set/)]);
});

test("it needs DATABASE_URL", async () => {
  const { code, stderr } = await runCli(["serve"], { cwd: await createLedger() });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^DATABASE_URL is not set.\n/)]);
});

test("on SIGTERM it answers the requests under way, then exits with 0", async () => {
  const { url, sql, database } = await createDatabase(ledgerSql);
  const server = await startCli(["serve"], { cwd: await createLedger(), env: { DATABASE_URL: url } });

  const [response, exit] = await database.transaction(async (connection) => {
    await connection.query(script("lock table invoices"));
    const response = server.request(ADD_INVOICE);
    const waiting = "select from pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()";
    await expect.poll(() => sql(waiting)).toHaveLength(1);
    const exit = server.stop("SIGTERM");
    await expect
      .poll(() =>
        fetch(new URL("/ready", server.url)).then(
          ({ ok }) => ok,
          () => false,
        ),
      )
      .toBe(false);
    return [response, exit];
  });

  expect(await response).toEqual({ data: { createInvoice: { number: 1 } } });
  expect(await exit).toMatchObject({ code: 0, stderr: "" });
});
