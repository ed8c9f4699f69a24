import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, trigger } from "./support.js";

const logs = pgTable("logs", { id: id(), entry: text() });
const app = defineApp({
  tables: {
    Blog: pgTable("blogs", { id: id(), hidden: boolean().notNull() }),
    Post: pgTable("posts", { id: id(), blogId: integer(), slug: text(), state: text().notNull().default("open") }),
    Log: logs,
  },
  casing: "snake_case",
  access: { read: true, write: true },
});

describe("a write that is turned down", async () => {
  // A rollback does not take back what a sequence gave.
  const store = await createStore(
    app,
    `insert into blogs values (1, false), (2, true);
     insert into posts values (1, 1, 'a', 'open'), (2, 1, 'b', 'locked'), (3, 1, 'c', 'secret');`,
    {
      after: `create sequence attempts;
        ${trigger("attempt", "before insert or update on posts", "perform nextval('attempts'); return new;")}`,
    },
  );
  const api = await store.serve([
    app.model("Blog", () => ({ access: { read: () => ({ hidden: { eq: false } }) } })),
    app.model("Post", (m) => ({
      associations: { blog: m.belongsTo("Blog") },
      validates: { slug: { presence: true, uniqueness: { scope: ["blogId"] } } },
      access: {
        read: () => ({ state: { ne: "secret" } }),
        update: () => ({ state: { eq: "open" } }),
      },
    })),
  ]);
  const closed = await store.serve([app.model("Post", () => ({ access: { write: () => false } }))]);
  const attempts = () => store.rows("select case when is_called then last_value else 0 end from attempts");

  test.each([
    ['createPost(input: { slug: "" })', "RECORD_INVALID"],
    ['createPost(input: { slug: "a", blogId: 1 })', "RECORD_INVALID"],
    ['createPost(input: { slug: "new", blogId: 9 })', "NOT_FOUND"],
    ['createPost(input: { slug: "new", blogId: 2 })', "NOT_FOUND"],
    ['createPost(input: { slug: "new", blog: { connect: { id: 9 } } })', "NOT_FOUND"],
    ['updatePost(id: 1, input: { slug: "" })', "RECORD_INVALID"],
    ['updatePost(id: 1, input: { slug: "b" })', "RECORD_INVALID"],
    ["updatePost(id: 1, input: { blogId: 2 })", "NOT_FOUND"],
    ['updatePost(id: 2, input: { slug: "new" })', "FORBIDDEN"],
    ['updatePost(id: 3, input: { slug: "new" })', "NOT_FOUND"],
  ])("never reaches the table: %s is %s", async (field, code) => {
    expect(await api.refusal(`${field} { id }`)).toMatchObject({ code });
    expect(await attempts()).toEqual(["0"]);
  });

  test.each(['createPost(input: { slug: "new" })', 'updatePost(id: 1, input: { slug: "new" })'])(
    "never reaches the table for a caller with no grant: %s",
    async (field) => {
      expect(await closed.refusal(`${field} { id }`)).toMatchObject({ code: "FORBIDDEN" });
      expect(await attempts()).toEqual(["0"]);
    },
  );

  test("differs from one that is taken, which reaches it once", async () => {
    await api.write('createPost(input: { slug: "new", blogId: 1 }) { id }');
    await api.write('updatePost(id: 1, input: { slug: "newer" }) { id }');
    expect(await attempts()).toEqual(["2"]);
  });
});

describe("a write through db", async () => {
  const store = await createStore(app, "");
  const api = await store.serve([app.model("Post", () => ({ validates: { slug: { presence: true } } }))]);

  test.each(["before", "after"])("is kept when a call that started %s it fails", async (when) => {
    await api.run(async ({ records, db }) => {
      const calls = [
        () => records.Post.create({ slug: "" }),
        () => db.insert(logs).values({ entry: "audit" }).execute(),
      ];
      const inOrder = when === "before" ? calls : calls.toReversed();
      const settled = await Promise.allSettled(inOrder.map((call) => call()));
      expect(settled.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
    });
    expect(await store.rows("select entry from logs")).toEqual(["audit"]);
  });
});

describe("rows that enter a uniqueness rule's condition at once", async () => {
  const store = await createStore(
    app,
    "insert into posts select n, null, 's' || (n + 1) / 2, 'archived' from generate_series(1, 40) n;",
  );
  const api = await store.serve([
    app.model("Post", () => ({ validates: { slug: { uniqueness: { conditions: { state: { eq: "open" } } } } } })),
  ]);

  test("do not both get in", async () => {
    const restore = (id: number) => api.request(`mutation { updatePost(id: ${id}, input: { state: "open" }) { id } }`);
    for (let id = 1; id < 40; id += 2) {
      const both = await Promise.all([restore(id), restore(id + 1)]);
      expect(both.flatMap(({ errors }) => errors?.[0]?.extensions.code ?? [])).toEqual(["RECORD_INVALID"]);
    }
    expect(await store.rows("select count(*), count(distinct slug) from posts where state = 'open'")).toEqual([
      "20 20",
    ]);
  });
});
