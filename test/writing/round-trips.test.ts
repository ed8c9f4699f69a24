import { integer, pgTable, serial, text, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import pg from "pg";
import { describe, expect, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { createRoundTripCounter } from "../support/round-trips.js";
import { createStore, type Served, time, times } from "./support.js";

test("the counter tells statements that wait for each other from those that are sent together", async () => {
  const { url, count } = await createRoundTripCounter((await createDatabase()).url);
  const client = new pg.Client(url);
  await client.connect();
  const inTurn = async () => {
    for (const statement of ["begin", "select 1", "commit"]) await client.query(statement);
  };
  expect(await count(inTurn)).toBe(3);
  expect(await count(() => client.query("select repeat('x', 1000000); select pg_sleep(0.1)"))).toBe(1);
  await client.end();
});

describe.each([
  { keys: "serial", key: () => serial().primaryKey(), reference: () => integer(), idOf: (n: number) => `${9000 + n}` },
  {
    keys: "uuid",
    key: () => uuid().primaryKey().defaultRandom(),
    reference: () => uuid(),
    idOf: (n: number) => `00000000-0000-4000-8000-${String(n).padStart(12, "0")}`,
  },
])("with $keys keys", async ({ key, reference, idOf }) => {
  const parent = () => ({
    id: key(),
    name: text().notNull(),
    hidden: integer().notNull().default(0),
    commentsCount: integer().notNull().default(0),
    notesCount: integer().notNull().default(0),
    updatedAt: time(),
  });
  const child = () => ({ id: key(), body: text().notNull(), updatedAt: time() });
  const app = defineApp({
    tables: {
      Post: pgTable("posts", parent()),
      Photo: pgTable("photos", parent()),
      Comment: pgTable("comments", { ...child(), postId: reference().notNull() }),
      Note: pgTable("notes", { ...child(), subjectId: reference().notNull(), subjectType: text().notNull() }),
    },
    casing: "snake_case",
    access: { read: true, write: true },
  });
  const [ONE, TWO, MANY] = [1, 2, 3].map(idOf);
  const store = await createStore(
    app,
    `insert into posts (id, name, comments_count, notes_count)
       values ('${ONE}', 'one', 1, 1), ('${TWO}', 'two', 0, 0), ('${MANY}', 'many', 1000, 0);
     insert into photos (id, name) values ('${ONE}', 'photo');
     insert into comments (id, body, post_id) values ('${ONE}', 'old', '${ONE}');
     insert into comments (body, post_id) select 'bulk ' || n, '${MANY}' from generate_series(1, 1000) n;
     insert into notes (id, body, subject_id, subject_type) values ('${ONE}', 'old', '${ONE}', 'Post');`,
    { after: "alter table comments add foreign key (post_id) references posts" },
  );
  const { url, count } = await createRoundTripCounter(store.url);

  function serve({ counted = false, ruled = false }) {
    const kept = counted ? { counterCache: true, touch: true } : {};
    const visible = () => ({ hidden: { eq: 0 } });
    const parentRules = ruled ? { access: { read: visible, write: visible } } : {};
    const childRules = <Column extends string>(scope: Column[]) => ({
      access: { read: () => ({ body: { ne: "secret" } }), write: () => ({ body: { ne: "locked" } }) },
      validates: { body: { presence: true, length: { max: 20 }, uniqueness: { scope } } },
    });
    const declarations = [
      app.model("Post", (m) => ({
        associations: { comments: m.hasMany("Comment"), notes: m.hasMany("Note", { as: "subject" }) },
        ...parentRules,
      })),
      app.model("Photo", (m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) }, ...parentRules })),
      app.model("Comment", (m) => ({
        associations: { post: m.belongsTo("Post", kept) },
        ...(ruled ? childRules(["postId"]) : {}),
      })),
      app.model("Note", (m) => ({
        associations: { subject: m.belongsToPolymorphic(kept) },
        ...(ruled ? childRules(["subjectId", "subjectType"]) : {}),
      })),
    ];
    return store.serve(declarations, {}, url);
  }

  /** A write's result and round trips, once the server has seen its like. */
  async function measure(api: Served, fields: string, variables?: object) {
    for (const _ of ["first sight", "kept"]) {
      await api.write(fields, variables);
      await store.reset();
    }
    let result: unknown;
    const roundTrips = await count(async () => {
      result = await api.write(fields, variables);
    });
    return { result, roundTrips };
  }

  const wrongCounters = () =>
    store.rows(`
      select name from (select *, 'Post' as type from posts union all select *, 'Photo' from photos) p
      where comments_count <> (select count(*) from comments where post_id = p.id and type = 'Post')
         or notes_count <> (select count(*) from notes where subject_id = p.id and subject_type = type)`);

  const COMMENT = "{ body post { name } }";
  const NOTE = "{ body subject { ... on Post { name } ... on Photo { name } } }";
  const TO_PHOTO = `subject: { connect: { photo: { id: "${ONE}" } } }`;
  const comment = (body: string, name: string) => ({ body, post: { name } });
  const note = (body: string, name: string) => ({ body, subject: { name } });
  const updateComment = (input: string) => `updateComment(id: "${ONE}", input: { ${input} }) ${COMMENT}`;
  const updateNote = (input: string) => `updateNote(id: "${ONE}", input: { ${input} }) ${NOTE}`;
  const singleWrites: [string, string, object][] = [
    [
      "a create by foreign key",
      `createComment(input: { body: "new", postId: "${TWO}" }) ${COMMENT}`,
      comment("new", "two"),
    ],
    [
      "a create by polymorphic connect",
      `createNote(input: { body: "new", ${TO_PHOTO} }) ${NOTE}`,
      note("new", "photo"),
    ],
    ["an update", updateComment('body: "new"'), comment("new", "one")],
    ["an update that changes nothing", updateComment('body: "old"'), comment("old", "one")],
    ["an update under a polymorphic parent", updateNote('body: "new"'), note("new", "one")],
    ["a move by foreign key", updateComment(`postId: "${TWO}"`), comment("old", "two")],
    ["a move by polymorphic connect", updateNote(TO_PHOTO), note("old", "photo")],
    ["a delete", `deleteComment(id: "${ONE}") { count }`, { count: 1 }],
    ["a delete under a polymorphic parent", `deleteNote(id: "${ONE}") { count }`, { count: 1 }],
  ];

  describe("one row", async () => {
    const api = await serve({});

    test.each(singleWrites)("%s takes two round trips", async (_, fields, expected) => {
      const { result, roundTrips } = await measure(api, fields);
      expect(result).toEqual(expected);
      expect(roundTrips).toBeLessThanOrEqual(2);
    });
  });

  describe("one row with rules, validations, a counter and a touch", async () => {
    const api = await serve({ counted: true, ruled: true });

    test.each(singleWrites)("%s takes three round trips", async (name, fields, expected) => {
      const { result, roundTrips } = await measure(api, fields);
      expect(result).toEqual(expected);
      expect(await wrongCounters()).toEqual([]);
      const touched = await store.rows(
        "select from (table posts union all table photos) p where updated_at > '2001-01-01'",
      );
      expect(touched.length > 0, "touched").toBe(!name.includes("changes nothing"));
      expect(roundTrips).toBeLessThanOrEqual(3);
    });
  });

  describe("many rows with counters", async () => {
    const api = await serve({ counted: true });
    const BULK = `where: { postId: { eq: "${MANY}" } }`;

    test.each([
      {
        name: "a parent with 100 nested children",
        fields: `mutation ($input: PostCreateInput!) { createPost(input: $input) { commentsCount comments { body } } }`,
        variables: { input: { name: "new", comments: { create: times(100, () => ({ body: "new" })) } } },
        expected: { commentsCount: 100, comments: times(100, () => ({ body: "new" })) },
      },
      {
        name: "a create of 1,000",
        fields: `mutation ($inputs: [CommentCreateInput!]!) { createComments(inputs: $inputs) { count nodes ${COMMENT} } }`,
        variables: { inputs: times(1000, (n) => ({ body: `${n}`, postId: n % 2 ? ONE : TWO })) },
        expected: { count: 1000, nodes: times(1000, (n) => comment(`${n}`, n % 2 ? "one" : "two")) },
      },
      {
        name: "an update of 1,000",
        fields: `updateComments(${BULK}, input: { body: "new", postId: "${TWO}" }) { count nodes ${COMMENT} }`,
        expected: { count: 1000, nodes: times(1000, () => comment("new", "two")) },
      },
      { name: "a delete of 1,000", fields: `deleteComments(${BULK}) { count }`, expected: { count: 1000 } },
    ])("$name takes five round trips", async ({ fields, variables, expected }) => {
      const { result, roundTrips } = await measure(api, fields, variables);
      expect(result).toEqual(expected);
      expect(await wrongCounters()).toEqual([]);
      expect(roundTrips).toBeLessThanOrEqual(5);
    });
  });
});
