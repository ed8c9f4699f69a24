import fc, { type Arbitrary } from "fast-check";
import { type Kind, type Link, linkOf, modelOf, type Row, STATUSES, type World } from "./naive-models.js";
import type { Selection } from "./naive-reader.js";

// Values are few, so that ties, NULLs, shared parents and dangling links are all common.
const nullable = <T>(value: Arbitrary<T>) => fc.option(value, { freq: 6 });
const id = fc.integer({ min: 1, max: 4 });
const link = nullable(id);
const int = fc.integer({ min: -1, max: 2 });
const text = fc.constantFrom("a", "ab", "Ab", "b", "a%", "_b", "");
const language = nullable(fc.constantFrom("en", "fr"));
const record = <T>(fields: { [K in keyof T]: Arbitrary<T[K]> }) => fc.record(fields, { noNullPrototype: true });

/** Rows are stored out of key order, and some keys are missing. */
function rows(count: number, fields: Record<string, Arbitrary<unknown>>, key = ["id"]) {
  const row = record<Row>({ ...(key[0] === "id" && { id: fc.integer({ min: 1, max: count + 1 }) }), ...fields });
  const selector = (each: Row) => String(key.map((column) => each[column]));
  return fc.uniqueArray(row, { selector, minLength: Math.floor(count * 0.7), maxLength: count });
}

const note = fc.record({ body: nullable(text), score: nullable(int), authorId: link }, { requiredKeys: [] });

export const worlds: Arbitrary<World> = record({
  users: rows(4, {
    name: nullable(text),
    score: nullable(int),
    language,
    banned: fc.constantFrom(false, false, false, true),
    mentorId: link,
  }),
  profiles: rows(3, { userId: id, bio: nullable(text) }, ["userId"]),
  posts: rows(9, {
    type: fc.constantFrom(null, "Article", "Article", "Question", "Poll", "Forgotten"),
    authorId: link,
    title: nullable(text),
    score: nullable(int),
    status: fc.constantFrom(0, 0, 1, 2),
    language,
    details: nullable(record({ editor: fc.oneof(link, id.map(String), fc.constant("nobody")) })),
    notes: nullable(fc.array(note, { maxLength: 3 })),
  }),
  photos: rows(5, { authorId: link, title: nullable(text), score: nullable(int) }),
  comments: rows(14, {
    authorId: link,
    commentableType: nullable(fc.constantFrom("Post", "Post", "Photo", "Photo", "")),
    commentableId: nullable(fc.constantFrom("1", "2", "3", "4", "5", "x")),
    score: nullable(int),
  }),
  tags: rows(4, { name: text }),
  taggings: rows(14, {
    tagId: link,
    taggableType: nullable(fc.constantFrom(1, 2, 3)),
    taggableId: link,
    position: nullable(int),
  }),
  posts_users: fc.array(record({ postId: link, userId: link }), { minLength: 6, maxLength: 12 }),
  editions: rows(6, { postId: id, number: fc.constantFrom(1, 2, 10), title: nullable(text) }, ["postId", "number"]),
  prints: rows(9, { postId: link, editionNumber: nullable(fc.constantFrom(1, 2, 10)), score: nullable(int) }),
});

const entry = (name: string, value: Arbitrary<unknown>): Arbitrary<Row> => value.map((each) => ({ [name]: each }));
const merged = (entries: Arbitrary<Row>, minLength: number) =>
  fc.array(entries, { minLength, maxLength: 2 }).map((list): Row => Object.assign({}, ...list));

/** Arbitraries for a model refer to those of its neighbours, so each is made once. */
function once<T>(make: (model: string, depth: number) => T) {
  const made = new Map<string, T>();
  return (model: string, depth: number) => {
    if (!made.has(model + depth)) made.set(model + depth, make(model, depth));
    return made.get(model + depth) as T;
  };
}

function filters(kind: Kind) {
  const value = { id: id.map(String), int, text, status: fc.constantFrom(...STATUSES) }[kind] as Arbitrary<unknown>;
  const patterns = kind === "text" ? ["like", "ilike", "contains", "startsWith", "endsWith"] : [];
  const operators = [
    ...["eq", "ne", "gt", "gte", "lt", "lte", ...patterns].map((name) => entry(name, value)),
    ...["in", "notIn"].map((name) => entry(name, fc.array(value, { maxLength: 3 }))),
    entry("isNull", fc.boolean()),
  ];
  return fc.oneof({ weight: 4, arbitrary: fc.oneof(...operators) }, merged(fc.oneof(...operators), 1));
}

export const wheres = once((model, depth): Arbitrary<Row> => {
  const { fields, scopes = {}, links } = modelOf(model);
  const own = fc.oneof(
    ...Object.entries(fields).map(([name, kind]) => entry(name, filters(kind))),
    ...Object.entries(scopes).map(([name, [argument]]) => entry(name, argument === "flag" ? fc.boolean() : int)),
  );
  if (depth === 0) return fc.oneof({ weight: 4, arbitrary: own }, fc.constant({}));
  const inner = wheres(model, depth - 1);
  const logic = fc.oneof(
    entry("NOT", inner),
    ...["AND", "OR"].map((name) => entry(name, fc.array(inner, { maxLength: 3 }))),
  );
  const related = Object.entries(links).map(([name, each]) => {
    const target = targetWheres(each, depth - 1);
    return entry(name, each.many ? fc.oneof(...["some", "every", "none"].map((word) => entry(word, target))) : target);
  });
  const condition = fc.oneof(own, logic, { weight: 3, arbitrary: fc.oneof(...related) });
  return fc.oneof({ weight: 3, arbitrary: condition }, merged(condition, 0));
});

export function targetWheres({ to }: Link, depth: number) {
  if (to.length === 1) return wheres(String(to[0]), depth);
  return merged(fc.oneof(...to.map((model) => entry(model.toLowerCase(), wheres(model, depth)))), 0);
}

const direction = fc.constantFrom("ASC", "DESC", "ASC_NULLS_FIRST", "DESC_NULLS_LAST");

const orderings = once((model, depth): Arbitrary<Row> => {
  const { fields, links } = modelOf(model);
  const own = fc.oneof(...Object.keys(fields).map((name) => entry(name, direction)));
  if (depth === 0) return own;
  const related = Object.entries(links).map(([name, each]) =>
    entry(name, each.many ? entry("count", direction) : targetOrderings(each, depth - 1)),
  );
  return fc.oneof(own, fc.oneof(...related));
});

function targetOrderings({ to }: Link, depth: number) {
  if (to.length === 1) return orderings(String(to[0]), depth);
  return fc.oneof(...["id", "title", "score"].map((name) => entry(name, direction)));
}

export const orders = (each: Link) => fc.array(targetOrderings(each, 2), { maxLength: 3 });

export function isPaged({ to, many }: Link) {
  return many && to.length === 1 && to[0] !== "Note";
}

export function selections(name: string, each: Link, depth: number): Arbitrary<Selection> {
  const inner = record(Object.fromEntries(each.to.map((model) => [model, innerSelections(model, depth)])));
  const asking = (form: Selection["form"], args: Record<string, Arbitrary<unknown>>) =>
    record({ name: fc.constant(name), form: fc.constant(form), args: fc.record(args, { requiredKeys: [] }), inner });
  if (!each.many) return asking("rows", {});
  const [where, orderBy, limit] = [targetWheres(each, 2), orders(each), fc.integer({ min: 0, max: 4 })];
  return fc.oneof(
    asking("rows", {}),
    asking("rows", { where, orderBy }),
    asking("rows", { where, orderBy, limit, offset: fc.nat(2) }),
    asking("aggregate", { where }),
    ...(isPaged(each) ? [asking("connection", { where, orderBy, limit })] : []),
  );
}

const innerSelections = once((model, depth): Arbitrary<Selection[]> => {
  if (depth === 0) return fc.constant([]);
  const choices = Object.keys(modelOf(model).links).map((name) => selections(name, linkOf(model, name), depth - 1));
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 });
});
