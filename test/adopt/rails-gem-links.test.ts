import { beforeAll, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

const link = (name: string) => `${name}_type text, ${name}_id integer`;
const TABLES = {
  firms: "name text",
  users: "firm_id integer, deleted_at timestamp, workflow_state text, settings jsonb",
  notes: "user_id integer, deleted_at timestamp, position integer",
  pages: "slug text, firm_id integer, ancestry text, photo text",
  labels: "parent_id integer, name text",
  topics: "parent_id integer",
  topic_hierarchies: "generations integer",
  menus: "parent_id integer, children_count integer not null default 0",
  drafts: "deleted_at timestamp",
  memos: "deleted_at timestamp",
  roles: `name text, ${link("resource")}`,
  users_roles: "user_id integer, role_id integer",
  versions: `${link("item")}, object text, created_at timestamp`,
  audits: `${link("auditable")}, ${link("associated")}, ${link("user")}, version integer, audited_changes text`,
  activities: `${link("trackable")}, ${link("owner")}, ${link("recipient")}`,
  friendly_id_slugs: link("sluggable"),
  tags: "name text, taggings_count integer",
  taggings: `tag_id integer, context text, ${link("taggable")}, ${link("tagger")}`,
};

const SQL = `
  ${Object.entries(TABLES)
    .map(([name, columns]) => `create table ${name} (id serial primary key, ${columns});`)
    .join("\n")}
  insert into firms (name) values ('a');
  insert into users (firm_id, deleted_at, workflow_state, settings)
    values (1, null, 'new', '{"theme": "dark"}'), (1, now(), 'new', null), (1, null, 'done', null);
  insert into notes (user_id, position) values (2, 1), (3, 1);
  insert into pages (firm_id, ancestry) values (1, null), (1, '1');
  insert into labels (parent_id, name) values (null, 'root'), (1, 'z'), (1, 'a'), (2, 'leaf');
  insert into topics (parent_id) values (null), (1);
  insert into menus (parent_id) values (null);
  insert into drafts (deleted_at) values (now()), (null);
  insert into roles (resource_type, resource_id) values (null, null), ('Page', 1);
  insert into users_roles (user_id, role_id) values (1, 1), (3, 2);
  insert into versions (item_type, item_id, created_at)
    values ('Page', 1, '2002-01-01'), ('Page', 1, '2001-01-01'), ('User', 1, '2000-01-01');
  insert into audits (auditable_type, auditable_id, version, associated_type, associated_id)
    values ('Page', 1, 2, null, null), ('Page', 1, 1, 'Firm', 1);
  insert into activities (trackable_type, trackable_id) values ('Page', 2), ('Page', 1);
  insert into friendly_id_slugs (sluggable_type, sluggable_id) values ('Page', 1), ('Page', 1);
  insert into tags (name) values ('a'), ('b'), ('c');
  insert into taggings (tag_id, context, taggable_type, taggable_id, tagger_type, tagger_id) values
    (2, 'skills', 'Page', 1, 'User', 1), (1, 'skills', 'Page', 1, null, null), (3, 'moods', 'Page', 1, null, null),
    (3, 'tags', 'Firm', 1, null, null)`;

const MODELS = {
  Firm: "has_associated_audits; acts_as_taggable",
  User: `acts_as_paranoid; rolify; acts_as_tagger; devise :database_authenticatable
    has_many :notes, dependent: :destroy
    store :settings, accessors: [:theme]
    include WorkflowActiverecord
    workflow { state :new; state :done }`,
  Note: `acts_as_paranoid; positioned on: :user
    belongs_to :user
    belongs_to :author, class_name: "User", foreign_key: :user_id, with_deleted: true`,
  Page: `has_paper_trail; audited; resourcify; has_ancestry; searchkick; attr_readonly :slug; mount_uploader :photo
    include PublicActivity::Model; tracked
    extend FriendlyId; friendly_id :slug, use: [:slugged, :history]
    acts_as_ordered_taggable_on :skills, :moods
    acts_as_tenant :firm`,
  Role: "belongs_to :resource, polymorphic: true, optional: true",
  Label: "has_closure_tree order: 'name'",
  Topic: "acts_as_tree",
  Menu: "acts_as_tree counter_cache: true",
  Draft: "include Marked",
  Memo: "include Unread::Erasable",
};

let pulled: Pulled;
const ids = async (list: string) =>
  (await pulled.api.data(`{ rows: ${list} { id } }`)).rows.map(({ id }: { id: unknown }) => Number(id));
beforeAll(async () => {
  pulled = await pull(SQL, {
    "app/models/models.rb": Object.entries(MODELS)
      .map(([name, body]) => `class ${name} < ApplicationRecord\n${body}\nend`)
      .join("\n"),
    "lib/extras/marked.rb": "\uFEFFmodule Marked\r\n  included do\r\n    acts_as_paranoid\r\n  end\r\nend\r\n",
    "lib/extras/unread/erasable.rb": "Unread::Erasable = Module.new { included { acts_as_paranoid } }",
  });
});

test.each([
  ["paper_trail, oldest first", "page", "versions", [2, 1]],
  ["audited, by version", "page", "audits", [2, 1]],
  ["audited, of associated rows", "firm", "associatedAudits", [2]],
  ["public_activity", "page", "activities", [2]],
  ["friendly_id, newest first", "page", "slugs", [2, 1]],
  ["acts_as_taggable_on, of one context in the order of tagging", "page", "skills", [2, 1]],
  ["acts_as_taggable_on, of every context", "page", "baseTags", [1, 2, 3]],
  ["acts_as_taggable", "firm", "tags", [3]],
  ["acts_as_tagger", "user", "ownedTags", [2]],
  ["rolify", "user", "roles", [1]],
  ["resourcify", "page", "roles", [2]],
  ["acts_as_tenant", "page", "firm", [1]],
  ["closure_tree, in its order", "label", "children", [3, 2]],
  ["closure_tree, nearest first", "label", "selfAndDescendants", [1, 2, 3, 4]],
  ["acts_as_paranoid, without a deleted parent", "note", "user", []],
  ["acts_as_paranoid, `with_deleted`", "note", "author", [2]],
])("a gem's association gives its rows: %s", async (_, root, association, expected) => {
  expect(await pulled.idsOf(root, association)).toEqual(expected);
});

test.each([
  ["has_paper_trail", "no version is recorded"],
  ["Page: audited", "no audit is recorded"],
  ["tracked", "no activity is recorded"],
  ["friendly_id", "slug is not filled in"],
  ["has_ancestry", "not kept up to date"],
  ["has_closure_tree", "hierarchies"],
  ["Topic: acts_as_tree", "hierarchies"],
  ["searchkick", "its index"],
  ["attr_readonly", "read-only"],
  ["mount_uploader", "its files"],
  ["devise", "sets columns"],
])("%s holds writes: %s", (what, reason) => {
  expect(pulled.whyOmitted(what)).toMatch(new RegExp(`${reason}.*writes may differ`));
});

test("a tenant, and an unread module that names a gem that hides rows, hold reads", async () => {
  expect(pulled.report.mayDiffer.reads).toEqual(["Memo", "Page"]);
  for (const name of ["memo", "page"]) expect(await pulled.read(`models/${name}.ts`)).toContain("holdReads: true");
});

test("a concern saved with a byte order mark is found outside the folders that Rails loads", async () => {
  expect(await ids("drafts")).toEqual([2]);
});

test("recorded changes are hidden", () => {
  expect(pulled.fieldsOf("PaperTrailVersion")).toContain("createdAt");
  expect(pulled.fieldsOf("PaperTrailVersion")).not.toContain("object");
  expect(pulled.fieldsOf("AuditedAudit")).toContain("version");
  expect(pulled.fieldsOf("AuditedAudit")).not.toContain("auditedChanges");
});

test("ancestry gives roots, workflow gives scopes, and store gives fields", async () => {
  expect(await ids("pages(where: { roots: true })")).toEqual([1]);
  expect(await ids("users(where: { withNewState: true })")).toEqual([1]);
  expect(await pulled.api.data("{ user(id: 1) { theme } }")).toEqual({ user: { theme: "dark" } });
});

test("paranoia keeps a deleted row and its paranoid dependents", async () => {
  await pulled.api.data("mutation { deleteUser(id: 3) { count } }");
  expect(await ids("users(deleted: true)")).toEqual([2, 3]);
  expect(await ids("notes(deleted: true)")).toEqual([2]);
});

test("positioning numbers the rows of each parent", async () => {
  expect(
    await pulled.api.data("mutation { createNotes(inputs: [{ userId: 1 }, { userId: 1 }]) { nodes { position } } }"),
  ).toEqual({ createNotes: { nodes: [{ position: 1 }, { position: 2 }] } });
});

test("acts_as_tree counts in children_count, and destroys children", async () => {
  await pulled.api.data("mutation { createMenu(input: { parentId: 1 }) { id } }");
  expect(await ids("menus(where: { childrenCount: { eq: 1 } })")).toEqual([1]);
  await pulled.api.data("mutation { deleteMenu(id: 1) { count } }");
  expect(await ids("menus")).toEqual([]);
});

test("closure_tree's acts_as_tree makes roots of the children of a deleted row", async () => {
  await pulled.api.data("mutation { deleteTopic(id: 1) { count } }");
  expect(await ids("topics(where: { roots: true })")).toEqual([2]);
});
