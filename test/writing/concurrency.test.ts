import { sql } from "drizzle-orm";
import { integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Json, Response } from "../support/api.js";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore, id, type Served, type Store, times } from "./support.js";

const outcome = ({ errors }: Response) => errors?.[0]?.extensions.code ?? "ok";

/** Sends mutations at once, each on a connection of its own, and gives their outcomes in alphabetical order. */
async function race(api: Served, fields: string[]) {
  const responses = await Promise.all(fields.map((field) => api.request(`mutation { ${field} { __typename } }`)));
  expect(api.faults).toEqual([]);
  return responses.map(outcome).sort();
}

/** A mutation `pause` that keeps its transaction open, so that a test can make two overlap for certain. */
function pausing(store: Store) {
  let reached = () => {};
  let resumed = Promise.resolve();
  function pause() {
    reached();
    return resumed;
  }
  const extension = {
    typeDefs: "extend type Mutation { pause: Boolean }",
    resolvers: { Mutation: { pause } },
  };
  const waiting =
    "select count(*) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

  /** Runs `first` to its end but for the commit, and commits it only once `second` waits for a lock or is done. */
  async function overlap(api: Served, first: string, second: string) {
    let resume = () => {};
    resumed = new Promise((resolve) => (resume = resolve));
    const paused = new Promise<void>((resolve) => (reached = resolve));
    const one = api.request(`mutation { ${first} { __typename } pause }`);
    await Promise.race([paused, one]);
    let done = false;
    const other = api.request(`mutation { ${second} { __typename } }`).finally(() => (done = true));
    await expect.poll(async () => done || Number(await store.rows(waiting)) > 0, { interval: 5 }).toBe(true);
    resume();
    return (await Promise.all([one, other])).map(outcome);
  }
  return { extension, overlap };
}

describe("on a blog", async () => {
  const store = await createStore(app, fixtures);
  const { rows } = store;
  const { extension, overlap } = pausing(store);
  const serve = (added?: Parameters<typeof blog>[0]) => store.serve([...blog(added), extension]);
  const api = await serve({ Tag: { validates: { name: { uniqueness: true } } } });
  const tagWith = (post: number, ...names: string[]) =>
    `updatePost(id: ${post}, input: { tags: { connectOrCreate: [${names.map((name) => `{ key: { name: "${name}" }, create: { name: "${name}" } }`)}] } })`;
  const COMMENT = `createComment(input: { body: "e", subject: { connect: { photo: { id: 1 } } } })`;

  test("connectOrCreate makes one row, in whichever order the keys come", async () => {
    expect(await overlap(api, tagWith(1, "a"), tagWith(2, "a"))).toEqual(["ok", "ok"]);
    const fields = times(9, (n) => tagWith(1 + (n % 3), ...(n % 2 ? ["b", "c", "d"] : ["d", "c", "b"])));
    expect(await race(api, fields)).toEqual(times(9, () => "ok"));
    expect(
      await rows(
        "select name, count(*) from tags t join taggings on tag_id = t.id where t.id >= 100 group by 1 order by 1",
      ),
    ).toEqual(["a 2", "b 3", "c 3", "d 3"]);
  });

  test("connectOrCreate and upsert take a row that a plain create makes meanwhile", async () => {
    expect(await overlap(api, `createTag(input: { name: "a" })`, tagWith(1, "a"))).toEqual(["ok", "ok"]);
    const upsert = `upsertUser(key: { name: "Cy" }, create: { name: "Cy" }, update: { name: "Di" })`;
    expect(await overlap(api, `createUser(input: { name: "Cy" })`, upsert)).toEqual(["ok", "ok"]);
    expect(await rows("select name from users where id >= 100")).toEqual(["Di"]);
  });

  test("upsert makes one row, and the rest update it", async () => {
    const post = `posts: { create: [{ title: "x" }] }`;
    const upsert = `upsertUser(key: { name: "Cy" }, create: { name: "Cy" }, update: { ${post} })`;
    expect(
      await race(
        api,
        times(10, () => upsert),
      ),
    ).toEqual(times(10, () => "ok"));
    expect(await rows("select count(*) from users join posts on author_id = users.id where name = 'Cy'")).toEqual([
      "9",
    ]);
  });

  test("a link that two requests make from its two ends is stored once", async () => {
    const fromTag = "updateTag(id: 1, input: { posts: { connect: [{ id: 3 }] } })";
    expect(await overlap(api, tagWith(3, "bread"), fromTag)).toEqual(["ok", "ok"]);
    expect(await rows("select tag_id from taggings where post_id = 3")).toEqual(["1"]);
  });

  test("a uniqueness rule holds with an index and without one", async () => {
    const tag = `createTag(input: { name: "a" })`;
    expect(await overlap(api, tag, tag)).toEqual(["ok", "RECORD_INVALID"]);
    const unindexed = await serve({ Photo: { validates: { url: { uniqueness: { caseSensitive: false } } } } });
    const photo = (url: string) => `createPhoto(input: { url: "${url}" })`;
    expect(await overlap(unindexed, photo("a"), photo("A"))).toEqual(["ok", "RECORD_INVALID"]);
    expect(
      await race(
        unindexed,
        times(8, () => photo("b")),
      ),
    ).toEqual([...times(7, () => "RECORD_INVALID"), "ok"]);
  });

  describe.each([
    ["counted", {}],
    ["not counted", { Comment: { associations: { subject: m.belongsToPolymorphic() } } }],
  ])("a polymorphic child that is %s", async (_, added) => {
    const api = await serve(added);
    const left = () => rows("select id from comments where subject_type = 'Photo'");

    test("goes with a parent that is deleted while it is being attached", async () => {
      expect(await overlap(api, COMMENT, "deletePhoto(id: 1)")).toEqual(["ok", "ok"]);
      expect(await left()).toEqual([]);
    });

    test("is not attached to a parent that is being deleted", async () => {
      expect(await overlap(api, "deletePhoto(id: 1)", COMMENT)).toEqual(["ok", "NOT_FOUND"]);
      expect(await left()).toEqual([]);
    });

    test("goes with a parent that a cascade reaches", async () => {
      expect(await overlap(api, COMMENT.replace("photo", "post"), "deleteUser(id: 1)")).toEqual(["ok", "ok"]);
      expect(await rows("select body from comments")).toEqual(["d"]);
    });

    test("is spared when it has just moved to another parent", async () => {
      const move = "updateComment(id: 4, input: { subject: { connect: { post: { id: 3 } } } })";
      expect(await overlap(api, move, "deletePhoto(id: 1)")).toEqual(["ok", "ok"]);
      expect(await rows("select subject_type from comments where id = 4")).toEqual(["Post"]);
    });
  });

  test("counters equal the true count after creates, moves and deletes of the same rows", async () => {
    const fields = times(60, (n) => {
      const [post, comment] = [1 + (n % 3), 1 + (n % 4)];
      const subject = `subject: { connect: { post: { id: ${post} } } }`;
      if (n % 29 === 28) return `deleteComment(id: ${comment})`;
      return n % 2
        ? `updateComment(id: ${comment}, input: { ${subject} })`
        : `createComment(input: { body: "e", ${subject} })`;
    });
    const outcomes = await race(api, fields);
    expect(outcomes.filter((each) => each !== "ok" && each !== "NOT_FOUND")).toEqual([]);
    const counted = "select count(*) from comments where subject_type = 'Post' and subject_id = posts.id";
    expect(await rows(`select id from posts where comments_count <> (${counted})`)).toEqual([]);
  });

  test("a row that two requests delete is counted out once", async () => {
    expect(await overlap(api, "deleteComment(id: 1)", "deleteComment(id: 1)")).toEqual(["ok", "NOT_FOUND"]);
    expect(await rows("select comments_count from posts where id = 1")).toEqual(["1"]);
  });

  test("a bulk update passes over a row that has just stopped matching", async () => {
    const rename = `updatePosts(where: { published: { eq: false } }, input: { title: "Draft" })`;
    expect(await overlap(api, "updatePost(id: 1, input: { published: true })", rename)).toEqual(["ok", "ok"]);
    expect(await rows("select title from posts order by id")).toEqual(["Rye", "Draft", "Draft"]);
  });

  test("two requests that each remove one of the last two children cannot both pass a validation", async () => {
    const guarded = await serve({ Post: { validates: { tags: { presence: true } } } });
    const remove = (tag: number) => `updatePost(id: 1, input: { tags: { disconnect: [{ id: ${tag} }] } })`;
    expect(await overlap(guarded, remove(1), remove(2))).toEqual(["ok", "RECORD_INVALID"]);
  });

  describe("an orphan", async () => {
    const api = await serve({ Tagging: { associations: { tag: m.belongsTo("Tag", { orphans: "destroy" }) } } });

    test("is destroyed when its last two rows go in two requests", async () => {
      expect(await overlap(api, "deleteTagging(id: 1)", "deleteTagging(id: 3)")).toEqual(["ok", "ok"]);
      expect(await rows("select id from tags where id = 1")).toEqual([]);
    });

    test("is spared when another request is just linking to it", async () => {
      expect(await overlap(api, tagWith(3, "sour"), "deleteTagging(id: 2)")).toEqual(["ok", "ok"]);
      expect(await rows("select post_id from taggings where tag_id = 2")).toEqual(["3"]);
    });

    test("is made anew by a request that finds it going", async () => {
      expect(await overlap(api, "deleteTagging(id: 2)", tagWith(3, "sour"))).toEqual(["ok", "ok"]);
      expect(await rows("select tag_id from taggings where post_id = 3")).toEqual(["100"]);
    });
  });

  test("a deadlock is retried, and afterCommit runs once", async () => {
    await store.sql(
      `do $$ begin execute format('alter database %I set deadlock_timeout = 20', current_database()); end $$`,
    );
    const arrived: (() => void)[] = [];
    const meet = () =>
      new Promise<void>((resolve) => {
        if (arrived.push(resolve) >= 2) for (const go of arrived) go();
      });
    const committed: number[] = [];
    const meeting = await store.serve([
      ...blog({ Tag: { callbacks: { afterCommit: ({ row }) => committed.push(row.id) } } }),
      app.extend({ typeDefs: "extend type Mutation { meet: Boolean }", resolvers: { Mutation: { meet } } }),
    ]);
    const both = (one: number, other: number) =>
      `a: updateTag(id: ${one}, input: { name: "${one}a" }) { id } meet b: updateTag(id: ${other}, input: { name: "${other}b" })`;
    expect(await race(meeting, [both(1, 2), both(2, 1)])).toEqual(["ok", "ok"]);
    expect(arrived).toHaveLength(3);
    expect(committed.sort()).toEqual([1, 1, 2, 2]);
  });

  test("a conflict that outlasts its retries is CONFLICT, and afterCommit never runs", async () => {
    const calls: string[] = [];
    const afterCreate = ({ db }: Json) => {
      calls.push("attempt");
      return db.execute(sql`do $$ begin raise sqlstate '40001'; end $$`);
    };
    const failing = await serve({ Tag: { callbacks: { afterCreate, afterCommit: () => calls.push("commit") } } });
    expect(await failing.refusal(`createTag(input: { name: "a" }) { id }`)).toMatchObject({ code: "CONFLICT" });
    expect(calls).toEqual(times(5, () => "attempt"));
  });
});

describe.each([
  ["a unique index", true],
  ["no index", false],
])("on a ledger with %s", async (_, indexed) => {
  const accounts = pgTable("accounts", {
    id: id(),
    name: text(),
    invoicesCount: integer(),
    lockVersion: integer().notNull().default(0),
  });
  const invoices = pgTable("invoices", { id: id(), accountId: integer(), number: integer().notNull() }, (invoice) =>
    indexed ? [unique().on(invoice.accountId, invoice.number)] : [],
  );
  const logos = pgTable("logos", { id: id(), accountId: indexed ? integer().unique() : integer() });
  const app = defineApp({ tables: { Account: accounts, Invoice: invoices, Logo: logos }, casing: "snake_case" });
  const store = await createStore(app, "insert into accounts values (1), (2)");
  const api = await store.serve([
    app.model("Account", (m) => ({
      associations: { invoices: m.hasMany("Invoice"), logo: m.hasOne("Logo", { dependent: "destroy" }) },
    })),
    app.model("Invoice", (m) => ({
      associations: { account: m.belongsTo("Account", { counterCache: true }) },
      sequence: { number: { scope: ["accountId"] } },
    })),
  ]);

  test("a sequence has no duplicate and no gap", async () => {
    const ways = [
      "createInvoice(input: { accountId: 1 })",
      "createInvoices(inputs: [{ accountId: 2 }, { accountId: 1 }, {}])",
      "updateAccount(id: 2, input: { invoices: { create: [{}] } })",
    ];
    expect(await race(api, times(10, () => ways).flat())).toEqual(times(30, () => "ok"));
    expect(
      await store.rows(
        "select count(distinct number), max(number) from invoices group by account_id order by account_id",
      ),
    ).toEqual(["20 20", "20 20", "10 10"]);
  });

  test("of the updates that give one lockVersion, one wins", async () => {
    const fields = times(8, (n) => `updateAccount(id: 1, input: { name: "${n}", lockVersion: 0 })`);
    expect(await race(api, fields)).toEqual([...times(7, () => "CONFLICT"), "ok"]);
  });

  test("a hasOne that many replace ends with one row", async () => {
    expect(
      await race(
        api,
        times(8, () => "updateAccount(id: 1, input: { logo: { create: {} } })"),
      ),
    ).toEqual(times(8, () => "ok"));
    expect(await store.rows("select account_id from logos")).toEqual(["1"]);
  });
});
