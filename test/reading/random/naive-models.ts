// What app.ts declares, said again as loops over arrays. Nothing here or in naive-reader.ts comes from the library.

// biome-ignore lint/suspicious/noExplicitAny: rows and arguments are made at random
export type Row = Record<string, any>;
export type World = Record<string, Row[]>;
export type Kind = "id" | "int" | "text" | "status";
export type Direction = "ASC" | "DESC" | "ASC_NULLS_FIRST" | "DESC_NULLS_LAST";
export type SortValue = [value: string | number | null, direction: Direction];

/** A row that was reached, with the values that the way there sorts it by. */
export interface Found {
  model: string;
  row: Row;
  sort: SortValue[];
}

export interface Link {
  /** Several make a union. */
  to: string[];
  many: boolean;
  limit?: number;
  /** Every way to a target, in any order. */
  follow(owner: Row, world: World): Found[];
}

export interface Model {
  list?: string;
  key: string[];
  fields: Record<string, Kind>;
  /** Fields that show one of a to-one association. */
  delegates?: Record<string, [link: string, field: string]>;
  defaultOrder?(row: Row): SortValue[];
  scopes?: Record<string, [argument: "flag" | "int", test: (row: Row, argument: number) => boolean]>;
  rows(world: World): Row[];
  links: Record<string, Link>;
}

export const LANGUAGE = "en";
export const STATUSES = ["LIVE", "RETIRED", "DRAFT"];

export function modelOf(name: string) {
  return models[name] as Model;
}

export function linkOf(model: string, name: string) {
  return modelOf(model).links[name] as Link;
}

export function compare(left: SortValue[], right: SortValue[]) {
  for (const [index, [a, direction]] of left.entries()) {
    const b = right[index]?.[0] ?? null;
    if (a === b) continue;
    if (a === null || b === null) return (a === null) === ["DESC", "ASC_NULLS_FIRST"].includes(direction) ? -1 : 1;
    return a < b === direction.startsWith("ASC") ? -1 : 1;
  }
  return 0;
}

export function byKey({ model, row }: Found) {
  return modelOf(model).key.map((column): SortValue => [row[column], "ASC"]);
}

export function inDefaultOrder(found: Found[]) {
  const values = (each: Found) => [
    ...each.sort,
    ...(modelOf(each.model).defaultOrder?.(each.row) ?? []),
    ...byKey(each),
  ];
  return found.toSorted((a, b) => compare(values(a), values(b)));
}

/** An association's rows: each once, in order, up to its limit. */
export function load(link: Link, owner: Row, world: World) {
  const sorted = inDefaultOrder(link.follow(owner, world));
  const once = sorted.filter(({ row }, index) => sorted.findIndex((other) => other.row === row) === index);
  return once.slice(0, link.many ? link.limit : 1);
}

function equal(a: unknown, b: unknown) {
  return a !== null && a !== undefined && b !== null && String(a) === String(b);
}

type Test = (target: Row, owner: Row, world: World) => boolean;

function many(model: string, test: Test, sort: (row: Row) => SortValue[] = () => []): Link {
  const follow = (owner: Row, world: World) =>
    modelOf(model)
      .rows(world)
      .filter((row) => test(row, owner, world))
      .map((row) => ({ model, row, sort: sort(row) }));
  return { to: [model], many: true, follow };
}

const one = (link: Link): Link => ({ ...link, many: false });
const parent = (model: string, column: string) => one(many(model, (target, owner) => equal(target.id, owner[column])));
const wrote: Test = (target, owner) => equal(target.authorId, owner.id);

function either(...links: Link[]): Link {
  const follow = (owner: Row, world: World) => links.flatMap((link) => link.follow(owner, world));
  return { to: [...new Set(links.flatMap((link) => link.to))], many: true, follow };
}

/** A through sorts by its source's order and then the first association's. A union sorts as its join rows do. */
function through(to: string[], model: string, first: string, source: string, joins = (_: Row) => true): Link {
  const step = (link: Link, owner: Row, world: World) =>
    link.many && link.limit === undefined ? link.follow(owner, world) : load(link, owner, world);
  const follow = (owner: Row, world: World) =>
    step(linkOf(model, first), owner, world)
      .filter((join) => joins(join.row))
      .flatMap((join) =>
        step(linkOf(join.model, source), join.row, world)
          .filter((found) => to.includes(found.model))
          .map((found) => ({ ...found, sort: [...found.sort, ...join.sort, ...(to.length > 1 ? byKey(join) : [])] })),
      );
  return { to, many: true, follow };
}

/** Routes that differ have no order in common. */
function unordered(link: Link): Link {
  return { ...link, follow: (owner, world) => link.follow(owner, world).map((found) => ({ ...found, sort: [] })) };
}

const COMMENTED: Record<string, string> = { Post: "Post", Photo: "Photo" };
const TAGGED: Record<number, string> = { 1: "Post", 3: "Post", 2: "Photo" };
const commentsOn = (model: string, comment: Row, target: Row) =>
  COMMENTED[comment.commentableType] === model && equal(comment.commentableId, target.id);
const tags = (model: string, tagging: Row, target: Row) =>
  TAGGED[tagging.taggableType] === model && equal(tagging.taggableId, target.id);
const polymorphic = (test: typeof tags) =>
  one(either(...UNION.map((model) => many(model, (target, owner) => test(model, owner, target)))));
const bookmarked = (user: Row, post: Row, world: World) =>
  table(world, "posts_users").some((row) => row.userId === user.id && row.postId === post.id);
const printOf = (print: Row, edition: Row) => print.postId === edition.postId && print.editionNumber === edition.number;
const table = (world: World, name: string) => world[name] as Row[];
const UNION = ["Post", "Photo"];

const published = (model: string) => ({
  author: parent("User", "authorId"),
  comments: many("Comment", (comment, owner) => commentsOn(model, comment, owner)),
  taggings: many(
    "Tagging",
    (tagging, owner) => tags(model, tagging, owner),
    (row) => [[row.position, "ASC"]],
  ),
  tags: through(["Tag"], model, "taggings", "tag"),
});

const documents = new WeakMap<Row, Row[]>();

function notesOf(post: Row) {
  const blank = { body: null, score: null, authorId: null };
  const notes =
    documents.get(post) ??
    post.notes?.map((note: Row, position: number) => ({ ...blank, ...note, postId: post.id, position }));
  documents.set(post, notes);
  return (notes ?? []) as Row[];
}

const Post: Model = {
  list: "posts",
  key: ["id"],
  fields: { id: "id", authorId: "id", title: "text", score: "int", status: "status", authorName: "text" },
  delegates: { authorName: ["author", "name"] },
  scopes: {
    live: ["flag", (row) => row.status === 0],
    above: ["int", (row, score) => row.score !== null && row.score > score],
  },
  rows: (world) => table(world, "posts"),
  links: {
    ...published("Post"),
    readers: many("User", bookmarked, (row) => [[row.name, "DESC"]]),
    profile: one(through(["Profile"], "Post", "author", "profile")),
    editions: many("Edition", (edition, post) => edition.postId === post.id),
    prints: through(["Print"], "Post", "editions", "prints"),
    notes: {
      to: ["Note"],
      many: true,
      follow: (post) => notesOf(post).map((row) => ({ model: "Note", row, sort: [] })),
    },
  },
};

const edits = (user: Row, article: Row) => equal(article.details?.editor, user.id);
const postsOfType =
  (...types: string[]) =>
  (world: World) =>
    Post.rows(world).filter((row) => types.includes(row.type));

export const models: Record<string, Model> = {
  User: {
    list: "users",
    key: ["id"],
    fields: { id: "id", name: "text", score: "int" },
    rows: (world) => table(world, "users").filter((row) => !row.banned),
    links: {
      mentor: parent("User", "mentorId"),
      pupils: many("User", (pupil, user) => pupil.mentorId === user.id),
      allPupils: {
        to: ["User"],
        many: true,
        follow: (user, world) =>
          table(world, "users").flatMap((row) => (row.mentorId === user.id ? { model: "User", row, sort: [] } : [])),
      },
      profile: one(many("Profile", (profile, user) => profile.userId === user.id)),
      posts: many("Post", wrote),
      questions: many("Question", wrote),
      photos: many("Photo", wrote),
      comments: many("Comment", wrote),
      topPosts: { ...many("Post", wrote, (row) => [[row.score, "DESC_NULLS_LAST"]]), limit: 2 },
      firstLivePost: one(
        many(
          "Post",
          (post, user) => post.authorId === user.id && post.status === 0,
          (row) => [[row.title, "ASC"]],
        ),
      ),
      nativePosts: many("Post", (post, user) => post.authorId === user.id && equal(post.language, user.language)),
      readablePosts: many("Post", (post, user) => post.authorId === user.id && post.language === LANGUAGE),
      editedArticles: many("Article", (article, user) => edits(user, article)),
      bookmarks: many("Post", (post, user, world) => bookmarked(user, post, world)),
      replies: through(["Comment"], "User", "posts", "comments"),
      repliers: through(["User"], "User", "replies", "author"),
      topReplies: through(["Comment"], "User", "topPosts", "comments"),
      discussed: through(UNION, "User", "comments", "commentable"),
      discussedPhotos: through(["Photo"], "User", "comments", "commentable"),
      tags: unordered(either(through(["Tag"], "User", "posts", "tags"), through(["Tag"], "User", "photos", "tags"))),
      prints: through(["Print"], "User", "posts", "prints"),
      notes: through(["Note"], "User", "bookmarks", "notes"),
      topNotes: { ...through(["Note"], "User", "topPosts", "notes"), limit: 3 },
      annotators: through(["User"], "User", "topNotes", "author"),
    },
  },
  Profile: {
    list: "profiles",
    key: ["userId"],
    fields: { userId: "id", bio: "text" },
    rows: (world) => table(world, "profiles"),
    links: { user: parent("User", "userId") },
  },
  Post,
  Article: {
    ...Post,
    list: "articles",
    rows: postsOfType("Article"),
    links: { ...Post.links, editor: one(many("User", edits)) },
  },
  Question: { ...Post, list: "questions", rows: postsOfType("Question", "Poll") },
  Photo: {
    list: "photos",
    key: ["id"],
    fields: { id: "id", title: "text", score: "int" },
    defaultOrder: (row) => [[row.score, "DESC"]],
    rows: (world) => table(world, "photos"),
    links: published("Photo"),
  },
  Note: {
    key: ["postId", "position"],
    fields: { body: "text", score: "int", authorId: "id" },
    rows: () => [],
    links: { author: parent("User", "authorId") },
  },
  Comment: {
    list: "comments",
    key: ["id"],
    fields: { id: "id", score: "int", title: "text" },
    delegates: { title: ["commentable", "title"] },
    rows: (world) => table(world, "comments"),
    links: {
      author: parent("User", "authorId"),
      commentable: polymorphic(commentsOn),
      subjectAuthor: one(through(["User"], "Comment", "commentable", "author")),
    },
  },
  Tag: {
    list: "tags",
    key: ["id"],
    fields: { id: "id", name: "text" },
    rows: (world) => table(world, "tags"),
    links: {
      taggings: many(
        "Tagging",
        (tagging, tag) => tagging.tagId === tag.id,
        (row) => [[row.position, "DESC"]],
      ),
      taggables: through(UNION, "Tag", "taggings", "taggable"),
      firstTaggables: { ...through(UNION, "Tag", "taggings", "taggable"), limit: 2 },
      leadingPosts: through(
        ["Post"],
        "Tag",
        "taggings",
        "taggable",
        (row) => row.position !== null && row.position <= 1,
      ),
    },
  },
  Tagging: {
    list: "taggings",
    key: ["id"],
    fields: { id: "id", position: "int" },
    rows: (world) => table(world, "taggings"),
    links: { tag: parent("Tag", "tagId"), taggable: polymorphic(tags) },
  },
  Edition: {
    list: "editions",
    key: ["postId", "number"],
    fields: { postId: "id", number: "id", title: "text" },
    rows: (world) => table(world, "editions"),
    links: { post: parent("Post", "postId"), prints: many("Print", printOf) },
  },
  Print: {
    list: "prints",
    key: ["id"],
    fields: { id: "id", score: "int" },
    rows: (world) => table(world, "prints"),
    links: { edition: one(many("Edition", (edition, print) => printOf(print, edition))) },
  },
};
