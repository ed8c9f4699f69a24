import { describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { blog, blogRows } from "./blog.js";
import { serve } from "./support.js";

describe("counted by Postgres", async () => {
  const api = await serve(blog, `${blogRows(10_000)} analyze; create extension pg_stat_statements`);

  async function measure(query: string) {
    let data: Json;
    const statements = await api.db.countStatements(async () => {
      data = await api.data(query);
    });
    return { data, statements };
  }

  test.each([10, 10_000])("%i comments with their authors and parents take at most four statements", async (count) => {
    const { data, statements } = await measure(`{ comments(limit: ${count}) {
      body author { name } commentable { __typename ... on Post { title } ... on Photo { url } }
    } }`);
    expect(statements).toBeGreaterThan(0);
    expect(statements).toBeLessThanOrEqual(4);
    const comment = (n: number) => ({
      body: `Comment ${n}`,
      author: { name: `User ${n}` },
      commentable: n % 2 ? { __typename: "Post", title: `Post ${n}` } : { __typename: "Photo", url: `${n}.jpg` },
    });
    expect(data.comments).toEqual(Array.from({ length: count }, (_, index) => comment(index + 1)));
  });

  test.each([
    ["a through of three tables", "repliers { name }", 2],
    ["a limit for each parent", "posts(limit: 1, orderBy: [{ score: DESC }]) { title }", 2],
    ["a connection", "postsConnection(first: 1) { nodes { title } edges { node { id } } pageInfo { hasNextPage } }", 2],
    ["a connection with its total", "postsConnection(first: 1) { totalCount nodes { title } }", 3],
    ["a total alone", "postsConnection { totalCount }", 2],
    ["an aggregate of many figures", "postsAggregate { count sum { score } max { score title } }", 2],
    [
      "lists below the members of a union",
      "discussed { ... on Post { comments { body } } ... on Photo { comments { id } } }",
      5,
    ],
    [
      "a list that both parts of a connection ask for",
      "postsConnection { nodes { tags { id } } edges { node { tags { name } } } }",
      4,
    ],
  ])("the cost of %s does not grow with the parents", async (_, selection, most) => {
    const few = await measure(`{ users(limit: 2) { ${selection} } }`);
    const many = await measure(`{ users(limit: 200) { ${selection} } }`);
    expect(many.data.users).toHaveLength(200);
    expect(many.statements).toBe(few.statements);
    expect(many.statements).toBeLessThanOrEqual(most);
  });

  test("nothing is loaded for a skipped field, or below an empty list", async () => {
    expect(await measure("{ users(limit: 1) { id posts @skip(if: true) { id } } }")).toMatchObject({ statements: 1 });
    expect(await measure("{ users(where: { id: { eq: 0 } }) { posts { tags { id } } } }")).toMatchObject({
      statements: 1,
    });
  });

  test("only the columns that are needed are selected", async () => {
    const sent =
      "select query from pg_stat_statements join pg_database on oid = dbid where datname = current_database()";
    const earlier = (await api.db.sql(sent)).flat();
    await api.data("{ user(id: 1) { email posts(limit: 1, offset: 1) { createdAt } } }");
    const text = (await api.db.sql(sent))
      .flat()
      .filter((query) => !earlier.includes(query) && query !== sent)
      .join();
    const columns = new Set(text.match(/(?<=\.")[a-z_]+/g));
    expect(columns).toEqual(new Set(["id", "email", "author_id", "created_at"]));
  });
});

test("the children of 70,000 parents load in one statement", async () => {
  const api = await serve(
    blog,
    `insert into users select n, '' from generate_series(1, 70000) n;
     insert into posts select n, 70001 - n, '', null, 0 from generate_series(1, 70000, 7) n; analyze`,
  );
  let users: Json;
  const statements = await api.db.countStatements(async () => {
    ({ users } = await api.data("{ users { posts { id } } }"));
  });
  expect(statements).toBe(2);
  const expected = (id: number) => (id % 7 === 0 ? String(70_001 - id) : "");
  expect(users.map(({ posts }: Json) => posts.map(({ id }: Json) => id).join())).toEqual(
    Array.from({ length: 70_000 }, (_, index) => expected(index + 1)),
  );
});

test("a list with no limit is complete, or fails", async () => {
  const api = await serve(blog, blogRows(6), { limits: { rowsRead: 6 } });
  expect((await api.data("{ users { id } }")).users).toHaveLength(6);
  await api.db.sql("insert into users values (7, ''); update posts set author_id = 1");
  for (const query of [
    "{ users { id } }",
    "{ usersConnection { nodes { id } } }",
    "{ user(id: 1) { posts { id } } }",
  ]) {
    expect(await api.error(query)).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining("limits.rowsRead"),
    });
  }
});
