export const PRODUCTS = ["hasmany", "postgraphile", "drizzle-graphql", "floor"] as const;
export type Product = (typeof PRODUCTS)[number];

export const WORKLOAD_NAMES = ["point", "feed", "poly", "wide"] as const;
export type WorkloadName = (typeof WORKLOAD_NAMES)[number];

/** One operation, as each product is asked it. Each request draws its `$n` from 1 to `highest`. */
export interface Workload {
  readonly name: string;
  readonly highest: number;
  readonly queries: Readonly<Partial<Record<Product, string>>>;
  /** JSON in which `@n` stands for `$n`, each `@any` for a further draw, and `@serial` for the request's own number. */
  variables(product: Product): string;
}

type Selections = Record<Exclude<Product, "floor">, string>;

function workload(name: WorkloadName, highest: number, selections: Selections, hasmanyType = "Int"): Workload {
  const query = (selection: string, type = "Int") => `query ($n: ${type}!) { ${selection.replace(/\s+/g, " ")} }`;
  const queries = {
    hasmany: query(selections.hasmany, hasmanyType),
    postgraphile: query(selections.postgraphile),
    "drizzle-graphql": query(selections["drizzle-graphql"]),
    floor: name,
  };
  return { name, highest, queries, variables: () => '{"n":@n}' };
}

const ascending = (column: string) => `orderBy: { ${column}: { direction: asc, priority: 1 } }`;
const BY_ID = ascending("id");
const OF_POSTS = `where: { commentableType: { eq: "Post" } }, ${BY_ID}`;
const POST_CONDITION = 'condition: { commentableType: "Post" }';

export const WORKLOADS: Readonly<Record<WorkloadName, Workload>> = {
  point: workload(
    "point",
    100_000,
    {
      hasmany: "post(id: $n) { title author { name } }",
      postgraphile: "post: postByRowId(rowId: $n) { title author: userByAuthorId { name } }",
      "drizzle-graphql": "post: postsSingle(where: { id: { eq: $n } }) { title author { name } }",
    },
    "ID",
  ),
  feed: workload("feed", 20, {
    hasmany: `posts(limit: 20, offset: $n) {
      title author { name } comments(limit: 5) { body author { name } } tags { name }
    }`,
    postgraphile: `posts: allPostsList(first: 20, offset: $n) {
      title author: userByAuthorId { name }
      comments: commentsList(first: 5, ${POST_CONDITION}) { body author: userByAuthorId { name } }
      tags: tagListList { name }
    }`,
    "drizzle-graphql": `posts(limit: 20, offset: $n, ${BY_ID}) {
      title author { name }
      comments(limit: 5, ${OF_POSTS}) { body author { name } }
      postsTags(${ascending("tagId")}) { tag { name } }
    }`,
  }),
  poly: workload("poly", 20, {
    hasmany: "comments(limit: 100, offset: $n) { body commentable { ... on Post { title } ... on Photo { url } } }",
    postgraphile:
      "comments: allCommentsList(first: 100, offset: $n) { body commentableType post { title } photo { url } }",
    "drizzle-graphql": `comments(limit: 100, offset: $n, ${BY_ID}) { body commentableType post { title } photo { url } }`,
  }),
  wide: workload("wide", 20, {
    hasmany: "users(limit: 100, offset: $n) { name posts { title comments { body } } }",
    postgraphile: `users: allUsersList(first: 100, offset: $n) {
      name posts: postsByAuthorIdList { title comments: commentsList(${POST_CONDITION}) { body } }
    }`,
    "drizzle-graphql": `users(limit: 100, offset: $n, ${BY_ID}) {
      name posts(${BY_ID}) { title comments(${OF_POSTS}) { body } }
    }`,
  }),
};

/** Parses an answer into hasmany's shape. The peers have no polymorphic links, and one of them shows join rows. Cursors differ. */
export function parseAnswer(text: string): unknown {
  return JSON.parse(text, (key, value) => {
    if (/cursor$/i.test(key)) return typeof value;
    if (value?.commentableType) {
      return { body: value.body, commentable: value.commentableType === "Post" ? value.post : value.photo };
    }
    if (value?.postsTags) {
      const { postsTags, ...post } = value;
      return { ...post, tags: postsTags.map(({ tag }: { tag: unknown }) => tag) };
    }
    return value;
  });
}
