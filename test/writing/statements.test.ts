import { pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { engines } from "../support/database.js";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore, id, times } from "./support.js";

describe("counted by Postgres", async () => {
  const store = await createStore(app, fixtures);
  const api = await store.serve(
    blog({
      Post: { validates: { title: { presence: true, uniqueness: { scope: ["authorId"] } } } },
      Comment: { associations: { subject: m.belongsToPolymorphic({ counterCache: true, touch: true }) } },
      Tag: { validates: { name: { uniqueness: true } } },
      Tagging: { associations: { tag: m.belongsTo("Tag", { orphans: "destroy" }) } },
    }),
  );
  const count = async (rows: string) => Number(await store.rows(`select count(*) from ${rows}`));

  /** Holds a write of many rows to the statements of one of few. */
  async function expectSameCost(sizes: [few: number, many: number], most: number, prepare: Prepare) {
    const costs: number[] = [];
    for (const size of sizes) {
      const [mutation, variables] = await prepare(size);
      costs.push(await store.countStatements(() => api.write(mutation, variables)));
    }
    expect(costs[1]).toBe(costs[0]);
    expect(costs[0]).toBeGreaterThan(0);
    expect(costs[0]).toBeLessThanOrEqual(most);
  }
  type Prepare = (size: number) => Promise<[string, object?]>;
  const CREATE = "mutation ($input: PostCreateInput!) { createPost(input: $input) { id } }";

  test("a parent with 1,000 children", async () => {
    await expectSameCost([2, 1000], 7, async (size) => [
      CREATE,
      { input: { title: `${size}`, comments: { create: times(size, (n) => ({ body: `${n}` })) } } },
    ]);
    expect(await store.rows("select comments_count from posts where title = '1000'")).toEqual(["1000"]);
  });

  test("1,000 parents, each with a new parent and children of its own", async () => {
    await expectSameCost([2, 1000], 11, async (size) => [
      "mutation ($inputs: [PostCreateInput!]!) { createPosts(inputs: $inputs) { count } }",
      {
        inputs: times(size, (n) => ({
          title: "same",
          author: { create: { name: `${size} ${n}` } },
          comments: { create: [{ body: `${size} ${n}` }] },
          readers: { connect: [{ id: 1 }] },
        })),
      },
    ]);
    const paired = "comments join posts on posts.id = subject_id join users on users.id = author_id and name = body";
    expect(await count(paired)).toBe(1002);
  });

  test("1,000 tags, half of them found and half created", async () => {
    await expectSameCost([2, 1000], 13, async (size) => {
      await store.sql(`insert into tags (name) select '${size} ' || n from generate_series(0, ${size - 1}, 2) n`);
      const connectOrCreate = times(size, (n) => ({ key: { name: `${size} ${n}` }, create: { name: `${size} ${n}` } }));
      return [CREATE, { input: { title: `${size}`, tags: { connectOrCreate } } }];
    });
    expect([await count("tags where id >= 100"), await count("taggings where id >= 100")]).toEqual([1002, 1002]);
  });

  test("1,000 children updated, each to a value of its own, and 1,000 moved", async () => {
    await expectSameCost([2, 1000], 16, async (size) => {
      const ids = await store.rows(`insert into comments (body, subject_type, subject_id)
        select 'old', 'Post', 1 + n % 2 from generate_series(0, ${2 * size - 1}) n returning id`);
      const update = times(size, (n) => ({ key: { id: ids[2 * n] }, input: { body: `new ${ids[2 * n]}` } }));
      const connect = times(size, (n) => ({ id: ids[2 * n + 1] }));
      return [
        "mutation ($input: PostUpdateInput!) { updatePost(id: 1, input: $input) { id } }",
        { input: { comments: { update, connect } } },
      ];
    });
    expect(await count("comments where body = 'new ' || id")).toBe(1002);
    expect(await count("comments where subject_id = 1 and id >= 100")).toBe(2004);
  });

  test("a parent with 10,000 descendants", async () => {
    await expectSameCost([2, 1250], 24, async (size) => {
      await store.sql(`
        insert into users values (50, 'Cy');
        insert into posts (id, title, author_id) select 1000 + n, n, 50 from generate_series(1, ${size}) n;
        insert into tags select id, title from posts where author_id = 50;
        insert into taggings (post_id, tag_id) select id, id from posts where author_id = 50;
        insert into comments (body, subject_type, subject_id)
          select n, 'Post', id from posts, generate_series(1, 5) n where author_id = 50;`);
      return ["deleteUser(id: 50) { count }"];
    });
    expect(await Promise.all(["posts", "comments", "tags", "taggings"].map(count))).toEqual([3, 4, 3, 3]);
  });
});

describe.each(engines)("on %s", async (engine) => {
  const names = times(10, (n) => `c${n}`);
  const samples = pgTable("samples", { id: id(), ...Object.fromEntries(names.map((name) => [name, text()])) });
  const app = defineApp({ tables: { Sample: samples } });
  const store = await createStore(app, "", { engine });

  test.each([
    ["the same columns", 0],
    ["different columns", 1],
  ])("7,000 rows that give %s, in more values than a statement has parameters, are stored", async (_, omitted) => {
    const api = await store.serve([]);
    const given = (row: number) => names.slice(row === 1 ? omitted : 0);
    const inputs = times(7000, (row) => Object.fromEntries(given(row).map((name) => [name, `${name} ${row}`])));
    const batch = await api.write(
      "mutation ($inputs: [SampleCreateInput!]!) { createSamples(inputs: $inputs) { count nodes { c9 } } }",
      { inputs },
    );
    expect(batch).toEqual({ count: 7000, nodes: inputs.map(({ c9 }) => ({ c9 })) });
  });
});
