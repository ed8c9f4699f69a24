import { date, integer, jsonb, numeric, pgEnum, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, type Served, serve } from "./support.js";

const posts = pgTable("posts", named());
const photos = pgTable("photos", named());
const members = { post: "Post", photo: "Photo" };
const PARENTS = "insert into posts values (1, 'Essay'), (2, 'Draft'); insert into photos values (1, 'Sunset');";

describe("what a type column stores", () => {
  /** Note "a" is on the post and "b" on the photo that shares its id. */
  async function expectBothWays(api: Served) {
    await expectOne(api, "notes.subject", { a: "Essay", b: "Sunset", c: "Essay", d: null }, { members });
    await expectMany(api, "posts.notes", { Essay: ["a", "c"], Draft: [] });
    await expectMany(api, "photos.notes", { Sunset: ["b"] });
  }

  const rows = (post: unknown, photo: unknown, former = post) =>
    `${PARENTS} insert into notes values (1, 'a', 1, '${post}'), (2, 'b', 1, '${photo}'), (3, 'c', 1, '${former}'), (4, 'd', 1, null)`;

  test("an integer", async () => {
    const notes = pgTable("notes", { ...named(), subjectId: integer(), subjectType: integer() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes } });
    const noted = app.concern((m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) } }));
    const Note = app.model("Note", (m) => ({
      associations: { subject: m.belongsToPolymorphic({ storedAs: { Post: 0, Photo: 7 } }) },
    }));
    const schema = app.schema([Note, app.model("Post", () => noted), app.model("Photo", () => noted)]);
    await expectBothWays(await serve(schema, rows(0, 7)));
  });

  test("a label of a Postgres enum, in columns with names of their own", async () => {
    const kind = pgEnum("kind", ["post", "photo"]);
    const notes = pgTable("notes", { ...named(), about: integer(), kind: kind() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes } });
    const noted = app.concern((m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) } }));
    const Note = app.model("Note", (m) => ({
      associations: {
        subject: m.belongsToPolymorphic({
          foreignKey: "about",
          foreignType: "kind",
          storedAs: { Post: "post", Photo: "photo" },
        }),
      },
    }));
    const schema = app.schema([Note, app.model("Post", () => noted), app.model("Photo", () => noted)]);
    await expectBothWays(await serve(schema, rows("post", "photo"), { also: { kind } }));
  });

  test("a namespaced name, and the name from before a rename", async () => {
    const notes = pgTable("notes", { ...named(), subjectId: integer(), subjectType: text() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes } });
    const noted = app.concern((m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) } }));
    const schema = app.schema([
      app.model("Note", (m) => ({ associations: { subject: m.belongsToPolymorphic() } })),
      app.model("Post", () => ({ ...noted, storedAs: ["Post", "Article"] })),
      app.model("Photo", () => ({ ...noted, storedAs: "Media::Photo" })),
    ]);
    await expectBothWays(await serve(schema, rows("Post", "Media::Photo", "Article")));
  });

  test("the id of a row in a lookup table", async () => {
    const kinds = pgTable("kinds", named());
    const notes = pgTable("notes", { ...named(), subjectId: integer(), kindId: integer() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes, Kind: kinds } });
    const noted = app.concern((m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) } }));
    const Note = app.model("Note", (m) => ({
      associations: {
        subject: m.belongsToPolymorphic({ foreignType: "kindId", typeLookup: { model: "Kind", column: "name" } }),
      },
    }));
    const schema = app.schema([Note, app.model("Post", () => noted), app.model("Photo", () => noted)]);
    const api = await serve(schema, `insert into kinds values (5, 'Photo'), (6, 'Post'), (7, 'Video'); ${rows(6, 5)}`);
    await expectBothWays(api);

    await api.db.sql(`update notes set "kindId" = 7 where id = 4`);
    expect(await api.error("{ notes { subject { __typename } } }")).toMatchObject({
      code: "UNKNOWN_TYPE",
      path: ["notes", 3, "subject"],
    });
  });

  test("a name, beside a key inside a jsonb column", async () => {
    const notes = pgTable("notes", { ...named(), details: jsonb(), subjectType: text() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes } });
    const noted = app.concern((m) => ({ associations: { notes: m.hasMany("Note", { as: "subject" }) } }));
    const Note = app.model("Note", (m) => ({
      associations: { subject: m.belongsToPolymorphic({ foreignKey: { column: "details", path: ["id"] } }) },
    }));
    const schema = app.schema([Note, app.model("Post", () => noted), app.model("Photo", () => noted)]);
    await expectBothWays(await serve(schema, rows("Post", "Photo").replaceAll("', 1, ", `', '{"id": 1}', `)));
  });

  test("a name for each association", async () => {
    const notes = pgTable("notes", { ...named(), subjectId: integer(), subjectType: text() });
    const app = defineApp({ tables: { Post: posts, Photo: photos, Note: notes } });
    const schema = app.schema([
      app.model("Note", (m) => ({ associations: { subject: m.belongsToPolymorphic({ types: ["Photo"] }) } })),
      app.model("Post", (m) => ({
        associations: {
          notes: m.hasMany("Note", { as: "subject" }),
          footnotes: m.hasMany("Note", { as: "subject", storedAs: "PostFooter" }),
        },
      })),
    ]);
    const api = await serve(schema, rows("Post", "Photo", "PostFooter"));
    await expectMany(api, "posts.notes", { Essay: ["a"], Draft: [] });
    await expectMany(api, "posts.footnotes", { Essay: ["c"], Draft: [] });
    await expectOne(api, "notes.subject", { a: "Essay", b: "Sunset", c: "Essay", d: null }, { members });
  });
});

test("a model may be a member of its own polymorphic parent", async () => {
  const notes = pgTable("notes", { ...named(), subjectId: integer(), subjectType: text() });
  const app = defineApp({ tables: { Post: posts, Note: notes } });
  const Note = app.model("Note", (m) => ({
    associations: {
      subject: m.belongsToPolymorphic({ types: ["Post"] }),
      replies: m.hasMany("Note", { as: "subject" }),
    },
  }));
  const api = await serve(
    app.schema([Note]),
    `insert into posts values (1, 'Essay');
     insert into notes values (1, 'a', 1, 'Post'), (2, 'b', 1, 'Note'), (3, 'c', 2, 'Note'), (4, 'd', 1, 'Note')`,
  );
  await expectOne(
    api,
    "notes.subject",
    { a: "Essay", b: "a", c: "b", d: "a" },
    { members: { post: "Post", note: "Note" } },
  );
  await expectMany(api, "notes.replies", { a: ["b", "d"], b: ["c"], c: [], d: [] });
});

test("a polymorphic parent sorts by value where its members' columns differ in type", async () => {
  const books = pgTable("books", { ...named(), price: integer(), since: date() });
  const films = pgTable("films", { ...named(), price: numeric(), since: timestamp({ withTimezone: true }) });
  const sales = pgTable("sales", { ...named(), itemType: text(), itemId: integer() });
  const app = defineApp({ tables: { Book: books, Film: films, Sale: sales } });
  const Sale = app.model("Sale", (m) => ({
    associations: { item: m.belongsToPolymorphic({ types: ["Book", "Film"] }) },
    delegate: { price: { to: "item" }, since: { to: "item" } },
  }));
  const api = await serve(
    app.schema([Sale]),
    `insert into books values (1, '', 10, '2024-01-02'), (2, '', 100, '2024-01-01');
     insert into films values (1, '', 9.50, '2024-01-01 12:00Z');
     insert into sales values (1, 'a', 'Book', 1), (2, 'b', 'Book', 2), (3, 'c', 'Film', 1)`,
  );
  const data = await api.data(`{
    byPrice: sales(orderBy: [{ item: { price: ASC } }]) { price }
    byAge: sales(orderBy: [{ item: { since: ASC } }], limit: 2) { since }
  }`);
  expect(data).toEqual({
    byPrice: [{ price: "9.50" }, { price: "10" }, { price: "100" }],
    byAge: [{ since: "2024-01-01T00:00:00.000Z" }, { since: "2024-01-01T12:00:00.000Z" }],
  });
});

describe("an owner that may be any model", async () => {
  const DEVICE = "aaaaaaaa-0000-4000-8000-00000000000a";
  const devices = pgTable("devices", { id: uuid().primaryKey(), name: text().notNull() });
  const jobs = pgTable("jobs", { ...named(), ownerType: text(), ownerId: text() });
  const app = defineApp({ tables: { Post: posts, Photo: photos, Device: devices, Job: jobs } });
  const Job = app.model("Job", (m) => ({ associations: { owner: m.belongsToPolymorphic({ types: "all" }) } }));
  const api = await serve(
    app.schema([Job]),
    `${PARENTS} insert into devices values ('${DEVICE}', 'Phone');
     insert into jobs values (1, 'a', 'Photo', '1'), (2, 'b', 'Device', '${DEVICE}'), (3, 'c', 'Job', '1'),
       (4, 'd', 'Post', '${DEVICE}'), (5, 'e', 'Device', '1'), (6, 'f', '', '1'), (7, 'g', 'Post', '99999999999999999999')`,
  );

  test("leads to each, and is null for a blank type or an id that the key cannot hold", async () => {
    const owners = { a: "Sunset", b: "Phone", c: "a", d: null, e: null, f: null, g: null };
    await expectOne(api, "jobs.owner", owners, { members: { ...members, device: "Device", job: "Job" } });
  });

  test("is filtered by member alone", async () => {
    const { jobs } = await api.data("{ jobs(where: { owner: { device: {}, job: {} } }) { name } }");
    expect(names(jobs)).toEqual(["b", "c"]);
  });
});

describe("everything tagged, of whatever type", async () => {
  const tags = pgTable("tags", named());
  const taggings = pgTable("taggings", {
    id: integer().primaryKey(),
    tagId: integer(),
    taggableType: text(),
    taggableId: integer(),
    rank: integer(),
  });
  const app = defineApp({ tables: { Post: posts, Photo: photos, Tag: tags, Tagging: taggings } });
  const Tag = app.model("Tag", (m) => ({
    associations: {
      taggings: m.hasMany("Tagging"),
      taggables: m.hasMany({ through: "taggings" }),
      ranked: m.hasMany({ through: "taggings", source: "taggable", joinOrderBy: [{ rank: "ASC" }], limit: 2 }),
      best: m.hasOne({ through: "taggings", source: "taggable", joinOrderBy: [{ rank: "ASC" }] }),
    },
  }));
  const Tagging = app.model("Tagging", (m) => ({
    associations: { taggable: m.belongsToPolymorphic({ types: ["Post", "Photo"] }) },
  }));
  const api = await serve(
    app.schema([Tag, Tagging]),
    `${PARENTS} insert into tags values (1, 'sky'), (2, 'sea'), (3, 'void');
     insert into taggings values (1, 1, 'Post', 2, 4), (2, 1, 'Photo', 1, 3), (3, 1, 'Post', 9, 1), (4, 1, 'Post', 1, 2),
       (5, 1, 'Photo', 1, 5), (6, 2, 'Photo', 1, 1), (7, 3, 'Video', 1, 1)`,
  );

  test("is listed as the join rows are, once each and without dangling links", async () => {
    await expectMany(
      api,
      "tags.taggables",
      { sky: ["Draft", "Sunset", "Essay"], sea: ["Sunset"], void: [] },
      { members },
    );
  });

  test("takes an order and a limit of its own", async () => {
    await expectMany(api, "tags.ranked", { sky: ["Essay", "Sunset"], sea: ["Sunset"], void: [] }, { members });
    await expectOne(api, "tags.best", { sky: "Essay", sea: "Sunset", void: null }, { members });
  });

  test("`every` fails for a member that the filter does not name", async () => {
    const { tags } = await api.data("{ tags(where: { taggables: { every: { photo: {} } } }) { name } }");
    expect(names(tags)).toEqual(["sea", "void"]);
  });
});
