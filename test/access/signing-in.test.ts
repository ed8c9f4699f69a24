import { sql } from "drizzle-orm";
import { integer, pgTable } from "drizzle-orm/pg-core";
import { defineApp, RequestError } from "hasmany";
import { describe, expect, test } from "vitest";
import { named, serve } from "../reading/support.js";
import type { Response } from "../support/api.js";

describe("signing in", async () => {
  const app = defineApp({
    tables: { Note: pgTable("notes", { ...named(), ownerId: integer() }) },
    context: () => ({ userId: 0 }),
    authenticated: ({ userId }) => userId > 0,
  });
  const own = ({ userId }: { userId: number }) => ({ ownerId: { eq: userId } });
  let pause: (() => Promise<void>) | undefined;
  const seen = new Set<object>();
  const attempts: number[] = [];
  const api = await serve(
    app.schema([
      app.model("Note", () => ({
        access: { read: own, write: own },
        callbacks: {
          async afterUpdate({ row, context, response, actAs }) {
            response.headers.append("set-cookie", `${row.name}=${context.userId}`);
            if (row.name !== "bad") return;
            actAs({ userId: 2 });
            await pause?.();
            throw new RequestError("FORBIDDEN", "No.");
          },
          afterCommit: ({ response }) => response.headers.append("set-cookie", "committed=1"),
        },
      })),
      app.extend({
        typeDefs: `
          extend type Query { visit: Boolean, pose: Boolean, isKnown: Boolean }
          extend type Mutation { signIn: Note!, counts: [Int!]!, recover: Note!, retry: Boolean, beside: Int, report: JSON, loop: JSON }`,
        resolvers: {
          Query: {
            visit: (_, __, { response }) => response.headers.append("set-cookie", "seen=1"),
            isKnown: (_, __, tools) => seen.size === seen.add(tools).size,
            pose: (_, __, { actAs }) => actAs({ userId: 1 }),
          },
          Mutation: {
            signIn(_, __, { response, actAs }) {
              response.headers.append("set-cookie", "session=1");
              actAs({ userId: 1 });
              return { id: 1 };
            },
            async counts(_, __, tools) {
              const { Note } = tools.records;
              const before = await Note.count();
              tools.actAs({ userId: 1 });
              return [before, await Note.count(), tools.context.userId];
            },
            async recover(_, __, { records, db }) {
              const undone = db.transaction(async (transaction) => {
                await records.Note.update({ id: 1 }, { name: "undone" });
                transaction.rollback();
              });
              await undone.catch(() => {});
              await records.Note.update({ id: 1 }, { name: "bad" }).catch(() => {});
              return { id: 1 };
            },
            async beside(_, __, tools) {
              const { records, response, actAs } = tools;
              const rename = (name: string) => records.Note.update({ id: 1 }, { name });
              const [, failing] = [rename("good"), rename("bad").catch(() => {})];
              const letCallbackFail = await new Promise<() => void>((paused) => {
                pause = () => new Promise((goOn) => paused(goOn));
              });
              pause = undefined;
              response.headers.append("set-cookie", "beside=1");
              actAs({ userId: 3 });
              letCallbackFail();
              await failing;
              return tools.context.userId;
            },
            report: () => ({ total: 5n }),
            async loop(_, __, { records }) {
              const note = await records.Note.update({ id: 1 }, { name: "looped" });
              return Object.assign(note, { note });
            },
            async retry(_, __, { context, db, response, actAs }) {
              response.headers.append("set-cookie", `attempt=${attempts.push(context.userId)}`);
              actAs({ userId: 1 });
              if (attempts.length === 1) await db.execute(sql`do $$ begin raise sqlstate '40001'; end $$`);
            },
          },
        },
      }),
    ]),
    "insert into notes values (1, 'mine', 1), (2, 'theirs', 2)",
  );

  async function send(query: string) {
    const headers = { "content-type": "application/json" };
    const response = await fetch(api.url, { method: "POST", headers, body: JSON.stringify({ query }) });
    return { ...((await response.json()) as Response), cookies: response.headers.getSetCookie() };
  }

  test("the result, later fields and their callbacks run under the new context, and their cookies are sent", async () => {
    expect(await send('mutation { signIn { name } updateNote(id: 1, input: { name: "new" }) { name } }')).toEqual({
      data: { signIn: { name: "mine" }, updateNote: { name: "new" } },
      cookies: ["session=1", "new=1", "committed=1"],
    });
    expect(await send("{ notes { id } }")).toEqual({ data: { notes: [] }, cookies: [] });
  });

  test("tools that are already in hand follow", async () => {
    expect(await api.data("mutation { counts }")).toEqual({ counts: [0, 1, 1] });
  });

  test("a request's resolvers share one object of tools, on which they can key a loader", async () => {
    expect(await api.data("{ first: isKnown second: isKnown }")).toEqual({ first: false, second: true });
    expect(await api.data("{ isKnown }")).toEqual({ isKnown: false });
  });

  test("a mutation that fails sends no cookie, and is denied as a known caller", async () => {
    const result = await send("mutation { signIn { id } updateNote(id: 1, input: { ownerId: 2 }) { id } }");
    expect(result).toMatchObject({ errors: [{ extensions: { code: "FORBIDDEN" } }], cookies: [] });
  });

  test("a failed call leaves neither its cookie nor its context", async () => {
    const result = await send("mutation { signIn { id } recover { id } }");
    expect(result).toMatchObject({ data: { recover: { id: "1" } }, cookies: ["session=1"] });
  });

  test("and takes with it nothing that other code did meanwhile", async () => {
    expect(await send("mutation { signIn { id } beside }")).toMatchObject({
      data: { beside: 3 },
      cookies: ["session=1", "good=1", "beside=1", "committed=1"],
    });
  });

  test("a JSON result sends a bigint as text, and one with a cycle fails before the commit", async () => {
    expect(await api.data("mutation { report }")).toEqual({ report: { total: "5" } });
    expect(await send("mutation { signIn { id } loop }")).toMatchObject({ data: null, cookies: [] });
    expect((await send("mutation { signIn { name } }")).data.signIn.name).not.toBe("looped");
  });

  test("a retry starts afresh", async () => {
    expect((await send("mutation { retry }")).cookies).toEqual(["attempt=2"]);
    expect(attempts).toEqual([0, 0]);
  });

  test("a query can set a cookie, but cannot act as another", async () => {
    expect((await send("{ visit pose }")).cookies).toEqual(["seen=1"]);
    expect(api.faults.at(-1).message).toContain("`actAs` works only in a mutation");
  });
});
