import { describe, expect, test } from "vitest";
import { blog, blogRows } from "./blog.js";
import { serve } from "./support.js";

const api = await serve(blog, `${blogRows(3)} update posts set author_id = 1`);

describe.each([
  ["the server", api.request],
  ["plain graphql-js", api.requestPlainly],
])("executed by %s", (_, request) => {
  /** Compares text, so that the order of fields counts. */
  async function expectData(query: string, data: object, variables?: object) {
    expect(JSON.stringify(await request(query, variables))).toBe(JSON.stringify({ data }));
  }

  test("aliases of one association keep their own arguments and fields", () =>
    expectData(
      `{ user(id: 1) {
        first: posts(limit: 1) { id } last: posts(limit: 1, orderBy: [{ id: DESC }]) { title } again: posts(limit: 1) { score }
      } }`,
      { user: { first: [{ id: "1" }], last: [{ title: "Post 3" }], again: [{ score: 1 }] } },
    ));

  test("an alias may take the name of another field, or of anything that objects inherit", () =>
    expectData(
      "{ posts: user(id: 2) { id: name name: id posts: email constructor: id toString: comments { then: body } } }",
      {
        posts: {
          id: "User 2",
          name: "2",
          posts: null,
          constructor: "2",
          toString: [{ ["then" as string]: "Comment 2" }],
        },
      },
    ));

  test("selections of one field are merged, across fragments", () =>
    expectData(
      `{ post(id: 2) { author { id } ...Byline ... { title author { latestPost { id } } } } post(id: 2) { score } }
       fragment Byline on Post { author { name latestPost { title } } }`,
      {
        post: {
          author: { id: "1", name: "User 1", latestPost: { title: "Post 3", id: "3" } },
          title: "Post 2",
          score: 2,
        },
      },
    ));

  test("one fragment serves at several depths, and under each alias", () =>
    expectData(
      `{ a: user(id: 1) { ...Named latestPost { author { ...Named } } } b: user(id: 2) { ...Named } }
       fragment Named on User { name comments { id } }`,
      {
        a: {
          name: "User 1",
          comments: [{ id: "1" }],
          latestPost: { author: { name: "User 1", comments: [{ id: "1" }] } },
        },
        b: { name: "User 2", comments: [{ id: "2" }] },
      },
    ));

  test("the members of a union may give one alias to different fields", () =>
    expectData(
      `{ comments(limit: 2) { commentable { ...Subject } } }
       fragment Subject on CommentCommentable {
         kind: __typename
         ... on Post { label: title list: comments(limit: 0) { id } }
         ... on Photo { label: url list: comments { body } }
       }`,
      {
        comments: [
          { commentable: { kind: "Post", label: "Post 1", list: [] } },
          { commentable: { kind: "Photo", label: "2.jpg", list: [{ body: "Comment 2" }] } },
        ],
      },
    ));

  test("a member that no fragment names is an empty object", () =>
    expectData("{ comments(limit: 2) { commentable { ... on Photo { url } } } }", {
      comments: [{ commentable: {} }, { commentable: { url: "2.jpg" } }],
    }));

  test("`__typename` alone is enough at any level", () =>
    expectData(
      `{ __typename post(id: 1) { __typename author { __typename } comments { __typename } }
         postsAggregate { __typename sum { __typename } }
         postsConnection(first: 1) { __typename edges { __typename } pageInfo { __typename } } }`,
      {
        __typename: "Query",
        post: { __typename: "Post", author: { __typename: "User" }, comments: [{ __typename: "Comment" }] },
        postsAggregate: { __typename: "PostAggregate", sum: { __typename: "PostAggregateSum" } },
        postsConnection: {
          __typename: "PostConnection",
          edges: [{ __typename: "PostEdge" }],
          pageInfo: { __typename: "PageInfo" },
        },
      },
    ));

  test("@skip and @include follow their variables each time a document runs", async () => {
    const query = `query ($on: Boolean!) { post(id: 1) {
      id @skip(if: $on) author @include(if: $on) { name } ...Score @skip(if: $on) ... @include(if: $on) { title }
      comments @include(if: $on) @skip(if: $on) { id } author { id }
    } } fragment Score on Post { score }`;
    for (const on of [true, false, true]) {
      const post = on
        ? { author: { name: "User 1", id: "1" }, title: "Post 1" }
        : { id: "1", score: 1, author: { id: "1" } };
      await expectData(query, { post }, { on });
    }
  });

  test("a selection that is skipped whole leaves empty objects", () =>
    expectData("{ users(limit: 2) { id @skip(if: true) } postsAggregate { count @skip(if: true) } }", {
      users: [{}, {}],
      postsAggregate: {},
    }));

  test("nested arguments follow their variables each time a document runs", async () => {
    const query = `query ($score: Int, $limit: Int = 1) { user(id: 1) { posts(where: { score: { gte: $score } }, limit: $limit) { id } } }`;
    const posts = (...ids: string[]) => ({ user: { posts: ids.map((id) => ({ id })) } });
    await expectData(query, posts("2"), { score: 2 });
    await expectData(query, posts("1", "2"), { score: 1, limit: 5 });
    await expectData(query, posts("1", "2", "3"), { limit: null });
  });

  test("the parts of a connection and of an aggregate take aliases and fragments", () =>
    expectData(
      `{ user(id: 1) {
        page: postsConnection(first: 1) { a: nodes { x: id } b: nodes { x: title } ...Edges total: totalCount }
        postsAggregate { n: count top: max { x: score } ... { top: max { title } other: max { x: title } } }
      } } fragment Edges on PostConnection { edges { x: node { x: score } } info: pageInfo { more: hasNextPage } }`,
      {
        user: {
          page: { a: [{ x: "1" }], b: [{ x: "Post 1" }], edges: [{ x: { x: 1 } }], info: { more: true }, total: 3 },
          postsAggregate: { n: 3, top: { x: 2, title: "Post 3" }, other: { x: "Post 3" } },
        },
      },
    ));
});
