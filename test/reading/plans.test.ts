import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Statement } from "../../src/db/database.js";
import { createApi, type Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";

// User 1 wrote a fifth of the posts, and one post in ten has no editor.
const db = await createDatabase([
  `create table users (id integer primary key, name text not null unique, nickname text);
  create table posts (id integer primary key, author_id integer not null, editor_id integer, title text not null);
  create table comments (id integer primary key, post_id integer not null, body text not null);
  create table likes (id integer primary key, liked_type text not null, liked_id integer not null);
  insert into users select i, md5(i::text), case when i % 3 > 0 then md5(i || 'n') end
    from generate_series(1, 5000) i;
  insert into posts select i, case when i % 5 = 0 then 1 else 1 + i * 7919 % 5000 end,
    case when i % 10 > 0 then 1 + i * 6007 % 5000 end, repeat(md5(i::text), 4) from generate_series(1, 50000) i;
  insert into comments select i, 1 + (i::bigint * 104729 + i / 7) % 50000, md5(i::text) from generate_series(1, 150000) i;
  insert into likes select i, case when i % 2 = 0 then 'Post' else 'Comment' end, 1 + i * 7919 % 50000
    from generate_series(1, 50000) i;
  alter table posts add foreign key (author_id) references users, add foreign key (editor_id) references users;
  alter table comments add foreign key (post_id) references posts;
  create index on users (nickname);
  create index on posts (author_id, id);
  create index on posts (editor_id, id);
  create index on posts (title);
  create index on comments (post_id, id);
  create index on likes (liked_type, liked_id);`,
  "vacuum analyze",
]);

const id = () => integer().primaryKey();
const app = defineApp({
  casing: "snake_case",
  access: { read: true },
  context: ({ headers }) => ({ isPicky: headers.get("picky") === "yes" }),
  tables: {
    User: pgTable("users", { id: id(), name: text().notNull(), nickname: text() }),
    Post: pgTable("posts", { id: id(), authorId: integer().notNull(), editorId: integer(), title: text().notNull() }),
    Comment: pgTable("comments", { id: id(), postId: integer().notNull(), body: text().notNull() }),
    Like: pgTable("likes", { id: id(), likedType: text().notNull(), likedId: integer().notNull() }),
  },
});
const schema = app.schema([
  app.model("User", (m) => ({
    associations: {
      posts: m.hasMany("Post", { foreignKey: "authorId" }),
      received: m.hasMany("Comment", { through: "posts", source: "comments" }),
    },
    access: { read: (context) => (context.isPicky ? { id: { ne: 7 } } : true) },
  })),
  app.model("Post", (m) => ({
    associations: { author: m.belongsTo("User"), editor: m.belongsTo("User"), comments: m.hasMany("Comment") },
    delegate: { authorName: { to: "author", field: "name" } },
  })),
  app.model("Comment", (m) => ({ associations: { post: m.belongsTo("Post") } })),
  app.model("Like", (m) => ({ associations: { liked: m.belongsToPolymorphic({ types: ["Post", "Comment"] }) } })),
]);

const sent: Statement[] = [];
const reader = () => ({
  query(statement: Statement) {
    sent.push(statement);
    return db.database.reader().query(statement);
  },
});
const api = await createApi(schema, { ...db, url: "", database: { ...db.database, reader } });

const idsIn = (value: Json): string[] =>
  Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, each]) =>
    key === "id" ? [String(each)] : idsIn(each),
  );

function blocksOf({ text, values }: Statement, plan = "custom"): Promise<number> {
  return db.database.transaction(async (connection) => {
    const send = (text: string) => connection.query({ text, values: [], reusable: false });
    const given = values.map((value) => (value === null ? "null" : `$value$${value}$value$`));
    await send(`set local plan_cache_mode = force_${plan}_plan; prepare explained as ${text}`);
    const { rows } = await send(
      `explain (analyze, buffers, format json) execute explained${given.length > 0 ? `(${given})` : ""}`,
    );
    await send("deallocate explained");
    const { Plan } = JSON.parse(String(rows[0]?.[0]))[0];
    return Plan["Shared Hit Blocks"] + Plan["Shared Read Blocks"] + Plan["Temp Read Blocks"];
  });
}

async function expectAsCheapAs(byHand: string, query: string, { plans = ["custom", "generic"], headers = {} } = {}) {
  sent.length = 0;
  const data = await api.data(query, {}, headers);
  expect(idsIn(data)).toEqual((await db.sql(byHand)).flat());
  const least = await blocksOf({ text: byHand, values: [] });
  for (const plan of plans) {
    let blocks = 0;
    for (const statement of sent) blocks += await blocksOf(statement, plan);
    expect(blocks, `${plan} plan`).toBeLessThanOrEqual(10 * least + 100);
  }
}

const WITH_AUTHOR = "select p.id from posts p join users u on u.id = p.author_id";
const WITH_EDITOR = "select p.id from posts p join users u on u.id = p.editor_id";

describe("reads at most ten times the blocks of SQL written by hand", () => {
  test.each([
    ["posts(orderBy: [{ author: { name: ASC } }], limit: 20)", `${WITH_AUTHOR} order by u.name, p.id limit 20`],
    ["posts(orderBy: [{ author: { name: DESC } }], limit: 20)", `${WITH_AUTHOR} order by u.name desc, p.id limit 20`],
    [
      "posts(orderBy: [{ author: { name: ASC } }], limit: 20, offset: 50)",
      `${WITH_AUTHOR} order by u.name, p.id limit 20 offset 50`,
    ],
    ["posts(orderBy: [{ editor: { name: ASC } }], limit: 20)", `${WITH_EDITOR} order by u.name, p.id limit 20`],
    [
      "posts(orderBy: [{ editor: { name: DESC } }], limit: 20)",
      "select id from posts where editor_id is null order by id limit 20",
    ],
    ["posts(orderBy: [{ editor: { nickname: ASC } }], limit: 20)", `${WITH_EDITOR} order by u.nickname, p.id limit 20`],
    [
      "comments(orderBy: [{ post: { author: { name: ASC } } }], limit: 20)",
      `select c.id from comments c join posts p on p.id = c.post_id join users u on u.id = p.author_id
      order by u.name, c.id limit 20`,
    ],
    [
      "likes(orderBy: [{ liked: { id: ASC } }], limit: 20)",
      `select id from (
        (select l.id, p.id as key from likes l join posts p on p.id = liked_id and liked_type = 'Post' order by 2, 1 limit 20)
        union all
        (select l.id, c.id from likes l join comments c on c.id = liked_id and liked_type = 'Comment' order by 2, 1 limit 20)
      ) likes order by key, id limit 20`,
    ],
    [
      "posts(orderBy: [{ comments: { count: DESC } }], limit: 20)",
      `select p.id from posts p left join (select post_id, count(*) from comments group by 1) c on c.post_id = p.id
      order by coalesce(count, 0) desc, p.id limit 20`,
    ],
    [
      'posts(where: { authorName: { eq: "c81e728d9d4c2f636f067f89cc14862c" } }, limit: 20)',
      `${WITH_AUTHOR} where u.name = md5('2') order by p.id limit 20`,
    ],
    [
      'posts(where: { author: { name: { gte: "e" } } }, orderBy: [{ author: { name: ASC } }], limit: 20)',
      `${WITH_AUTHOR} where u.name >= 'e' order by u.name, p.id limit 20`,
    ],
    [
      'posts(where: { authorName: { lt: "3" } }, orderBy: [{ authorName: DESC }], limit: 20)',
      `${WITH_AUTHOR} where u.name < '3' order by u.name desc, p.id limit 20`,
    ],
    [
      "posts(where: { authorId: { ne: 2 } }, orderBy: [{ comments: { count: DESC } }], limit: 20)",
      `select p.id from posts p left join (select post_id, count(*) from comments group by 1) c on c.post_id = p.id
      where author_id <> 2 order by coalesce(count, 0) desc, p.id limit 20`,
    ],
    [
      "posts(where: { authorId: { eq: 2 } }, orderBy: [{ comments: { count: DESC } }], limit: 20)",
      "select id from posts p where author_id = 2 order by (select count(*) from comments where post_id = p.id) desc, id limit 20",
    ],
    [
      'comments(where: { post: { editor: { name: { eq: "c81e728d9d4c2f636f067f89cc14862c" } } } }, limit: 20)',
      `select c.id from comments c join posts p on p.id = c.post_id join users u on u.id = p.editor_id
      where u.name = md5('2') order by c.id limit 20`,
    ],
    [
      "posts(orderBy: [{ comments: { count: DESC } }, { author: { name: ASC } }], limit: 20)",
      `${WITH_AUTHOR} left join (select post_id, count(*) from comments group by 1) c on c.post_id = p.id
      order by coalesce(count, 0) desc, u.name, p.id limit 20`,
    ],
    [
      "posts(orderBy: [{ author: { posts: { count: DESC } } }], limit: 20)",
      "select id from posts join (select author_id, count(*) from posts group by 1) c using (author_id) order by count desc, id limit 20",
    ],
    [
      "users(orderBy: [{ received: { count: DESC } }], limit: 20)",
      `select u.id from users u left join posts p on author_id = u.id left join comments c on post_id = p.id
      group by 1 order by count(c.id) desc, 1 limit 20`,
    ],
  ])("%s", (field, byHand) => expectAsCheapAs(byHand, `{ ${field} { id } }`));

  test("a sort by a parent that a rule may hide", () =>
    expectAsCheapAs(
      `${WITH_AUTHOR} where u.id <> 7 order by u.name, p.id limit 20`,
      "{ posts(orderBy: [{ author: { name: ASC } }], limit: 20) { id } }",
      { headers: { picky: "yes" } },
    ));

  test.each([
    ["first: 20, after", ">", ""],
    ["last: 20, before", "<", "desc"],
  ])("a page deep in a parent's order, with %s", async (window, sign, direction) => {
    const field = "page: postsConnection(orderBy: [{ author: { name: ASC } }]";
    const { page } = await api.data(`{ ${field}, where: { id: { eq: 2 } }) { pageInfo { endCursor } } }`);
    const [[name] = []] = await db.sql("select name from users where id = (select author_id from posts where id = 2)");
    await expectAsCheapAs(
      `select id from (${WITH_AUTHOR.replace("p.id", "p.id, u.name")}
        where u.name ${sign}= '${name}' and (u.name, p.id) ${sign} ('${name}', 2)
        order by u.name ${direction}, p.id ${direction} limit 20) page order by name, id`,
      `{ ${field}, ${window}: "${page.pageInfo.endCursor}") { nodes { id } pageInfo { hasNextPage hasPreviousPage } } }`,
    );
  });

  // A generic plan cannot know that this owner has more rows than others.
  test.each([1, 2])("a limit in the through list of user %i", (user) =>
    expectAsCheapAs(
      `select c.id from comments c join posts p on p.id = c.post_id where p.author_id = ${user} order by c.id limit 5`,
      `{ user(id: ${user}) { received(limit: 5) { id } } }`,
      { plans: ["custom"] },
    ),
  );
});

test("page sizes and cursors share a few statements", async () => {
  sent.length = 0;
  let after = null;
  for (let size = 5; size <= 60; size++) {
    const { posts, page }: Json = await api.data(
      `query ($size: Int, $after: String) {
        posts(limit: $size, offset: $size) { id }
        page: postsConnection(first: $size, after: $after) { nodes { id } pageInfo { endCursor } }
      }`,
      { size, after },
    );
    expect(idsIn(posts)).toEqual(Array.from({ length: size }, (_, at) => String(size + at + 1)));
    expect(idsIn(page)).toEqual(Array.from({ length: size }, (_, at) => String((size * (size - 1)) / 2 - 9 + at)));
    after = page.pageInfo.endCursor;
  }
  expect(new Set(sent.map(({ text }) => text)).size).toBe(5);
});

test("a row whose parent is missing keeps its place where the foreign key allows one", async () => {
  await db.sql("alter table comments drop constraint comments_post_id_fkey");
  await db.sql("insert into comments values (0, -1, '')");
  await db.sql("alter table comments add foreign key (post_id) references posts not valid");
  const query = "{ comments(orderBy: [{ post: { title: DESC } }], limit: 3) { id } }";
  const byHand = "select c.id from comments c left join posts p on p.id = post_id order by title desc, c.id limit 3";
  expect(idsIn(await api.data(query))).toEqual((await db.sql(byHand)).flat());
  expect(idsIn(await api.data(query))[0]).toBe("0");
});

test("a row whose required key is NULL in the database keeps its place", async () => {
  await db.sql("alter table posts alter author_id drop not null");
  await db.sql("insert into posts values (0, null, null, '')");
  expect(idsIn(await api.data("{ posts(orderBy: [{ author: { name: DESC } }], limit: 3) { id } }"))[0]).toBe("0");
});
