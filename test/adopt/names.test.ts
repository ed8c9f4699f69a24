import { beforeAll, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

let pulled: Pulled;
beforeAll(async () => {
  pulled = await pull(`
    create type post_status as enum ('new');
    create table posts (id serial primary key, status post_status, comments_aggregate integer, a_b text, "aB" text,
      "1st" text, "名前" text, constructor text);
    create table post (id serial primary key);
    create table post_statuses (id serial primary key);
    create table post_connections (id serial primary key);
    create table comments (id serial primary key, post_id integer references posts, post text, subject_type text, subject_id integer);
    create table comment_subjects (id serial primary key);
    create table news (id serial primary key);
    create table news_lists (id serial primary key);
    create table queries (id serial primary key);
    create table dates (id serial primary key);
    create table "default" (id serial primary key);
    create table errors (id serial primary key);
    create table "2020 報告" (id serial primary key);
    insert into post default values;
    insert into posts (comments_aggregate) values (7);
    insert into comments (post_id, subject_type, subject_id) values (1, 'Post', 1)`);
});

test("every table gets a model, however its names collide, and the files type-check", async () => {
  expect(pulled.report).toMatchObject({ models: 13, skipped: [] });
  expect(await pulled.typeErrors()).toBe("");
});

test.each([
  "Named the model of posts PostRecord, because Post is taken.",
  "Named the model of queries QueryRecord, because Query is taken.",
  "Named a generated type PostConnectionType, because PostConnection is taken.",
  "Named a generated type PostStatusType, because PostStatus is taken.",
  "Named the union of Comment.subject CommentSubjectUnion, because CommentSubject is taken.",
  "Named the root field of NewsList newsListRecord, because newsList is taken.",
  "Named the column posts.aB aB2, because aB is taken.",
])("it reports: %s", (notice) => expect(pulled.notices).toContain(notice));

test("a column gives way to an association's fields", async () => {
  expect(await pulled.api.data("{ postRecords { commentsAggregateField commentsAggregate { count } } }")).toEqual({
    postRecords: [{ commentsAggregateField: 7, commentsAggregate: { count: 1 } }],
  });
});
