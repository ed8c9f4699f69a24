import { beforeAll, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

let pulled: Pulled;
beforeAll(async () => {
  pulled = await pull(`
    create table users (id serial primary key, handle text unique, team_id integer, stripe_id text);
    create table profiles (id serial primary key, user_id integer unique references users);
    create table caches (id serial primary key);
    create table posts (id serial primary key, author_id integer references users, editor_id integer references users,
      cache_id integer, parent_id integer);
    create table letters (id serial primary key, sender_handle text references users (handle));
    create table wiki_pages (id serial primary key);
    create table comments (id serial primary key, subject_type text, subject_id integer);
    create table uploads (id serial primary key, content_type text, content_id text);
    create table tags (id serial primary key);
    create table posts_tags (post_id integer, tag_id integer);
    create table follows (follower_id integer references users, idol_id integer references users);
    create table likes (id serial primary key, user_id integer, wiki_page_id integer, stars integer, unique (user_id, wiki_page_id));
    create table orders (shop integer, id integer, primary key (shop, id));
    create table lines (id serial primary key, shop integer, order_no integer, foreign key (shop, order_no) references orders);

    insert into users (handle) values ('ann'), ('bo');
    insert into profiles (user_id) values (2), (1);
    insert into caches default values;
    insert into posts (author_id, editor_id, cache_id, parent_id) values (1, 2, 1, null), (2, 1, null, 1);
    insert into letters (sender_handle) values ('bo'), ('ann');
    insert into wiki_pages default values;
    insert into comments (subject_type, subject_id) values ('Wiki::Page', 1), ('Post', 1), ('post', 1), ('Ghost', 1);
    insert into uploads (content_type, content_id) values ('image/png', 'cid');
    insert into tags select generate_series(1, 2);
    insert into posts_tags values (1, 2);
    insert into follows values (1, 2);
    insert into likes (user_id, wiki_page_id) values (1, 1);
    insert into orders values (1, 1), (2, 1);
    insert into lines (shop, order_no) values (2, 1)`);
});

test.each([
  ["a foreign key gives a parent named after its column", "post", "editor", [2]],
  ["two keys to one table give two lists", "user", "authorPosts", [1]],
  ["a unique key gives a hasOne", "user", "profile", [2]],
  ["a key to another column than the primary one keeps that column", "letter", "sender", [2]],
  ["an _id column with no constraint finds its table", "post", "cache", [1]],
  ["its inverse comes with it", "cache", "posts", [1]],
  ["parent_id gives children", "post", "children", [2]],
  ["each stored type gets its side of a polymorphic pair", "post", "comments", [2]],
  ["a namespaced type finds its prefixed table", "wikiPage", "comments", [1]],
  ["a pure join table gives a many-to-many", "post", "tags", [2]],
  ["a join of a table to itself is named after its columns", "user", "idols", [2]],
  ["a join table with data of its own is gone through", "user", "wikiPages", [1]],
])("%s", async (_, root, association, ids) => expect(await pulled.idsOf(root, association)).toEqual(ids));

test("a polymorphic parent is a union of the stored types", async () => {
  expect(await pulled.api.data("{ comments(limit: 2) { subject { __typename } } }")).toEqual({
    comments: [{ subject: { __typename: "WikiPage" } }, { subject: { __typename: "Post" } }],
  });
});

test("a composite foreign key joins on all its columns", async () => {
  expect(await pulled.api.data("{ orders { lines { id } } }")).toEqual({
    orders: [{ lines: [] }, { lines: [{ id: "1" }] }],
  });
});

test("a pure join table has no model, and a pair whose values name no table is no association", () => {
  expect(pulled.fieldsOf("PostsTag")).toEqual([]);
  expect(pulled.fieldsOf("Upload")).toEqual(["id", "contentType", "contentId"]);
});

test("it says what it guessed and what it could not place", () => {
  expect(pulled.notices).toContain("Linked posts.cache_id to caches by its name alone.");
  expect(pulled.report.skipped.map(({ what }) => what)).toEqual([
    'the type "Ghost" in comments.subject_type',
    'the type "post" in comments.subject_type',
    "an association for users.team_id",
  ]);
});

test("the files type-check", async () => expect(await pulled.typeErrors()).toBe(""));
