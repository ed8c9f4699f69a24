import type { Product, Workload } from "./workloads.js";

export const WRITERS: readonly Product[] = ["hasmany", "postgraphile", "floor"];

export const WRITE_NAMES = ["create", "update", "nested", "bulk", "create-with-rules", "update-with-rules"] as const;
export type WriteName = (typeof WRITE_NAMES)[number];

export interface Write extends Workload {
  /** Only hasmany runs it, with row rules, a validation, a counter cache and a touch. */
  readonly withRules?: boolean;
}

/** How many users and posts there are. */
const highest = 10_000;

const COMMENT = '{"authorId":@n,"postId":@n,"body":"Comment @serial"}';
const ITEMS = JSON.stringify(
  Array.from({ length: 10 }, (_, index) => ({ sku: `SKU-${index}`, quantity: 1 + (index % 9) })),
);
// Requests that all had the same parents would contend for their locks.
const COMMENTS = `[${Array.from({ length: 100 }, (_, index) => `{"authorId":@any,"postId":@any,"body":"Comment ${index}"}`)}]`;

const create: Write = {
  name: "create",
  highest,
  queries: {
    hasmany:
      "mutation ($input: CommentCreateInput!) { written: createComment(input: $input) { id body author { name } } }",
    postgraphile: `mutation ($input: CommentInput!) {
      written: createComment(input: { comment: $input }) { payload: comment { id: rowId body author: userByAuthorId { name } } }
    }`,
    floor: "create",
  },
  variables: () => `{"input":${COMMENT}}`,
};

const update: Write = {
  name: "update",
  highest,
  queries: {
    hasmany: `mutation ($n: ID!, $input: PostUpdateInput!) {
      written: updatePost(id: $n, input: $input) { id title author { name } }
    }`,
    postgraphile: `mutation ($n: Int!, $input: PostPatch!) {
      written: updatePostByRowId(input: { rowId: $n, postPatch: $input }) {
        payload: post { id: rowId title author: userByAuthorId { name } }
      }
    }`,
    floor: "update",
  },
  variables: () => '{"n":@n,"input":{"title":"Title @serial"}}',
};

const nested: Write = {
  name: "nested",
  highest,
  queries: {
    hasmany: `mutation ($input: OrderCreateInput!) {
      written: createOrder(input: $input) { id customer items { id sku quantity } }
    }`,
    postgraphile: `mutation ($input: CreateOrderWithItemsInput!) {
      written: createOrderWithItems(input: $input) {
        payload: result { id: rowId customer items: itemsByOrderIdList { id: rowId sku quantity } }
      }
    }`,
    floor: "nested",
  },
  variables: (product) =>
    `{"input":{"customer":"Customer @serial","items":${product === "hasmany" ? `{"create":${ITEMS}}` : ITEMS}}}`,
};

const bulk: Write = {
  name: "bulk",
  highest,
  queries: {
    hasmany:
      "mutation ($inputs: [CommentCreateInput!]!) { written: createComments(inputs: $inputs) { nodes { id body } } }",
    postgraphile: `mutation ($inputs: [NewCommentInput]!) {
      written: createComments(input: { inputs: $inputs }) { nodes: result { id: rowId body } }
    }`,
    floor: "bulk",
  },
  variables: () => `{"inputs":${COMMENTS}}`,
};

export const WRITES: Readonly<Record<WriteName, Write>> = {
  create,
  update,
  nested,
  bulk,
  "create-with-rules": { ...create, name: "create-with-rules", withRules: true },
  "update-with-rules": { ...update, name: "update-with-rules", withRules: true },
};

/** Parses an answer into hasmany's shape. The peers' ids are numbers, and PostGraphile wraps a row in a payload. */
export function parseWritten(text: string): unknown {
  return JSON.parse(text, (key, value) => (key === "id" ? String(value) : (value?.payload ?? value)));
}
