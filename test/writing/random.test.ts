import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { engines } from "../support/database.js";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore } from "./support.js";

/** Fixture rows, the first new ones, and now and then a row that is not there. */
const rowId = fc.constantFrom(1, 1, 1, 2, 2, 3, 4, 100, 101);
const key = fc.record({ id: rowId });
const word = fc.integer({ min: 0, max: 24 }).map((n) => (n ? `w${n}` : ""));
const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 2 });
const oneOf = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.oneof(...Object.entries(fields).map(([name, value]) => fc.record({ [name]: value })));
const someOf = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.array(oneOf(fields), { maxLength: 2 }).map((parts) => Object.assign({}, ...parts));

const MODELS = {
  User: { column: "name", one: { profile: "Profile" }, many: { posts: "Post" } },
  Profile: { column: "bio", one: {}, many: {} },
  Post: { column: "title", one: { author: "User" }, many: { comments: "Comment", tags: "Tag", readers: "User" } },
  Photo: { column: "url", one: {}, many: { comments: "Comment" } },
  Comment: { column: "body", one: { subject: "" }, many: {} },
  Tag: { column: "name", one: {}, many: { posts: "Post" } },
};
type Name = keyof typeof MODELS;

function input(model: Name, action: "create" | "update", depth: number): fc.Arbitrary<object> {
  const { column, one, many } = MODELS[model];
  const own = fc.record({ [column]: word }, action === "create" ? {} : { requiredKeys: [] });
  const nested = [
    ...Object.entries(one).map(([name, target]) => [name, () => toOne(target as Name, action, depth - 1)] as const),
    ...Object.entries(many).map(([name, target]) => [name, () => toMany(target as Name, action, depth - 1)] as const),
  ];
  if (depth === 0 || nested.length === 0) return own;
  const associations = someOf(Object.fromEntries(nested.map(([name, make]) => [name, make()])));
  return fc.tuple(own, associations).map((parts) => Object.assign({}, ...parts));
}

function toOne(target: Name | "", action: string, depth: number) {
  const of = (make: (model: Name) => fc.Arbitrary<unknown>) =>
    target ? make(target) : oneOf({ post: make("Post"), photo: make("Photo") });
  const making = {
    create: of((model) => input(model, "create", depth)),
    connect: of(() => key),
    connectOrCreate: of((model) => fc.record({ key, create: input(model, "create", depth) })),
  };
  if (action === "create") return oneOf(making);
  const update = of((model) => input(model, "update", depth));
  return oneOf({ ...making, update, disconnect: fc.constant(true), delete: fc.constant(true) });
}

function toMany(target: Name, action: string, depth: number) {
  const create = input(target, "create", depth);
  const making = { create: list(create), connect: list(key), connectOrCreate: list(fc.record({ key, create })) };
  if (action === "create") return someOf(making);
  const update = list(fc.record({ key, input: input(target, "update", depth) }));
  return someOf({ ...making, update, set: fc.array(key, { maxLength: 2 }), disconnect: list(key), delete: list(key) });
}

const mutation = fc.oneof(
  ...(Object.keys(MODELS) as Name[]).flatMap((model) => {
    const [create, update] = [input(model, "create", 3), input(model, "update", 3)];
    const field = (text: fc.Arbitrary<string>) => text.map((each) => `${each} { __typename }`);
    const literal = (value: object) => JSON.stringify(value).replaceAll(/"(\w+)":/g, "$1:");
    return [
      { weight: 2, arbitrary: field(create.map((each) => `create${model}(input: ${literal(each)})`)) },
      {
        weight: 4,
        arbitrary: field(
          fc.tuple(rowId, update).map(([id, each]) => `update${model}(id: ${id}, input: ${literal(each)})`),
        ),
      },
      {
        weight: 1,
        arbitrary: field(update.map((each) => `update${model}s(where: { id: { lt: 3 } }, input: ${literal(each)})`)),
      },
      { weight: 1, arbitrary: field(rowId.map((id) => `delete${model}(id: ${id})`)) },
    ];
  }),
);

const SUBJECTS =
  "(select 'Post' as type, id, comments_count from posts union all select 'Photo', id, comments_count from photos)";
const FAULTS = `
  select 'orphan comment', id from comments
    where not exists (select from ${SUBJECTS} s where (s.type, s.id) = (subject_type, subject_id))
  union all select 'wrong counter', id from ${SUBJECTS} s
    where comments_count <> (select count(*) from comments where (subject_type, subject_id) = (s.type, s.id))
  union all select 'orphan link', post_id from posts_users
    where post_id not in (select id from posts) or user_id not in (select id from users)
  union all select 'double link', post_id from posts_users group by post_id, user_id having count(*) > 1
  union all select 'blank comment', id from comments where body = ''
  union all select 'title taken', author_id from posts where author_id is not null group by author_id, title having count(*) > 1`;

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, fixtures, { engine });
  const api = await store.serve(
    blog({
      User: { associations: { read: m.hasAndBelongsToMany("Post") } },
      Post: { validates: { title: { uniqueness: { scope: ["authorId"] }, if: (post) => post.authorId != null } } },
      Comment: {
        associations: { subject: m.belongsToPolymorphic({ counterCache: true, touch: true, optional: false }) },
        validates: { body: { presence: true } },
      },
    }),
  );

  test("random nested mutations leave no orphan and true counters, and those that fail leave nothing", async () => {
    const outcomes = new Map<string, number>();
    const property = fc.asyncProperty(fc.array(mutation, { minLength: 4, maxLength: 8 }), async (fields) => {
      await store.reset();
      for (const field of fields) {
        const before = await store.everything();
        const { errors } = await api.request(`mutation { ${field} }`);
        const code = errors?.[0]?.extensions.code ?? "ok";
        outcomes.set(code, (outcomes.get(code) ?? 0) + 1);
        expect(["ok", "NOT_FOUND", "RECORD_INVALID", "BAD_USER_INPUT"], api.faults.at(-1)?.stack).toContain(code);
        if (errors) expect(await store.everything()).toEqual(before);
        else expect(await store.rows(FAULTS)).toEqual([]);
      }
    });
    await fc.assert(property, {
      seed: Number(process.env.TEST_SEED ?? 4),
      numRuns: Number(process.env.TEST_RUNS ?? 50),
    });
    for (const code of ["ok", "NOT_FOUND", "RECORD_INVALID"]) expect(outcomes.get(code), code).toBeGreaterThan(5);
  });
});
