import { beforeAll, describe, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

const model = (name: string, body: string) => ({
  [`app/models/${name.toLowerCase()}.rb`]: `class ${name} < ApplicationRecord\n${body}\nend`,
});

describe("the macros of well-known gems", () => {
  let pulled: Pulled;
  const ids = async (list: string) =>
    (await pulled.api.data(`{ rows: ${list} { id } }`)).rows.map(({ id }: { id: unknown }) => Number(id));
  beforeAll(async () => {
    pulled = await pull(
      `create table ships (id serial primary key, deleted_at timestamp);
       create table docks (id serial primary key, discarded_at timestamp, ship_id integer);
       create table cards (id serial primary key, dock_id integer, position integer);
       create table folders (id serial primary key, parent_id integer, name text);
       create table books (id serial primary key, title text, invite text, email text, note text, aasm_state text,
         ref uuid not null, seen_at timestamp not null, extras jsonb, prefs text);
       create table jobs (id serial primary key, state text, size text);
       create table nodes (id serial primary key, parent_id integer, lft integer, rgt integer);
       insert into nodes values (1, 2, 3, 4), (2, 3, 2, 5), (3, null, 1, 6);
       insert into ships values (1, null), (2, now()), (3, null);
       insert into docks values (1, null, 2), (2, now(), null);
       insert into folders values (1, null, 'a'), (2, 1, 'b'), (3, 2, 'c');
       insert into books (title, aasm_state, ref, seen_at, extras)
         values ('Running foxes', 'sold', gen_random_uuid(), now(), '{"color": "red", "api_key": "k"}')`,
      {
        ...model("Ship", "include Discard::Model\nself.discard_column = :deleted_at\ndefault_scope -> { kept }"),
        ...model(
          "Dock",
          "include Discard::Model\ninclude Hashid::Rails\nmonetize :fee_cents\nbelongs_to :ship, -> { with_discarded }",
        ),
        ...model("Node", "acts_as_nested_set"),
        ...model(
          "Card",
          "class_attribute :label\nself.label = :card\nbelongs_to :dock\nacts_as_list scope: :dock, top_of_list: 0",
        ),
        ...model("Folder", 'acts_as_tree order: "name"'),
        ...model(
          "Book",
          `include AASM
           pg_search_scope :by_invite, against: :invite
           pg_search_scope :by_title, against: { title: "A" }, using: { tsearch: { dictionary: "english" } }
           has_secure_token :invite
           normalizes :email, with: ->(email) { email.strip.downcase }
           normalizes :note, with: -> { _1.presence }
           normalizes :title, with: ->(title) { title.titleize }
           validates :email, format: /\\A[a-z@]+\\z/, allow_nil: true
           attribute :title, :string
           attribute :ref, default: -> { SecureRandom.uuid }
           attribute :seen_at, :datetime, default: -> { Time.current }
           store_accessor :extras, :color, :api_key
           serialize :prefs, coder: JSON
           scope :gone, -> { sold }
           scope :mentioning, ->(text) { where("title = :text or invite = :text", text: text) }
           aasm do
             state :sold
             state :stocked, initial: true
           end`,
        ),
        ...model(
          "Job",
          `enumerize :size, in: %w[small large], default: :small
           state_machine initial: :queued do
             event(:run) { transition queued: :running, if: :ready? }
             event(:stop) { transition all - [:queued] => :done }
           end`,
        ),
      },
    );
  });

  test("give files that type-check", async () => {
    expect(await pulled.typeErrors()).toBe("");
  });

  test("discard under a default scope is a soft delete, which an association may lift", async () => {
    await pulled.api.data("mutation { deleteShip(id: 3) { count } }");
    expect(await ids("ships")).toEqual([1]);
    expect(await ids("ships(deleted: true)")).toEqual([2, 3]);
    expect(await pulled.idsOf("dock", "ship")).toEqual([2]);
  });

  test("discard alone gives scopes and hides nothing", async () => {
    expect(await ids("docks")).toEqual([1, 2]);
    expect(await ids("docks(where: { kept: true })")).toEqual([1]);
    expect(await ids("docks(where: { discarded: true })")).toEqual([2]);
  });

  test("are not reported where they are translated or leave data alone", () => {
    expect(pulled.report.skipped.filter(({ what }) => /^(Ship|Dock|Card|Folder)/.test(what))).toEqual([]);
  });

  test("a list numbers each scope from its top", async () => {
    const { createCards } = await pulled.api.data(
      "mutation { createCards(inputs: [{ dockId: 1 }, { dockId: 2 }, { dockId: 1 }]) { nodes { position } } }",
    );
    expect(createCards.nodes).toEqual([{ position: 0 }, { position: 0 }, { position: 1 }]);
  });

  test("a tree has descendants and refuses a cycle", async () => {
    expect(await pulled.idsOf("folder", "descendants")).toEqual([2, 3]);
    await expect(pulled.api.data("mutation { updateFolder(id: 1, input: { parentId: 3 }) { id } }")).rejects.toThrow();
  });

  test("a nested set lists ancestors from the root, and reports that its bounds go stale", async () => {
    expect(await pulled.idsOf("node", "ancestors")).toEqual([3, 2]);
    expect(pulled.whyOmitted("acts_as_nested_set")).toContain("writes may differ");
  });

  test("a search uses its dictionary, and never a hidden column", async () => {
    expect(await ids('books(where: { search: "fox" })')).toEqual([1]);
    expect(pulled.whyOmitted("by_invite")).toContain("hidden invite");
    expect(pulled.whyOmitted(":mentioning")).toContain("type of its argument");
    expect(pulled.fieldsOf("Book")).not.toContain("invite");
  });

  test("store accessors are fields, unless they look like secrets", async () => {
    expect(await pulled.api.data("{ book(id: 1) { color } }")).toEqual({ book: { color: "red" } });
    expect(pulled.fieldsOf("Book")).not.toContain("apiKey");
  });

  test("a write is normalised before it is validated, and gets its defaults", async () => {
    const { createBook } = await pulled.api.data(
      'mutation { createBook(input: { email: " A@B ", note: " " }) { email note aasmState ref } }',
    );
    expect(createBook).toEqual({ email: "a@b", note: null, aasmState: "stocked", ref: expect.any(String) });
    const { updateBook } = await pulled.api.data('mutation { updateBook(id: 1, input: { email: "C@D " }) { email } }');
    expect(updateBook.email).toBe("c@d");
    expect(pulled.whyOmitted("titleize")).toContain("does more than");
  });

  test("states are scopes and the only allowed values", async () => {
    expect(await ids("books(where: { sold: true, gone: true })")).toEqual([1]);
    const create = (input: string) => pulled.api.data(`mutation { createJob(input: { ${input} }) { state size } }`);
    expect((await create("")).createJob).toEqual({ state: "queued", size: "small" });
    expect((await create('state: "done"')).createJob.state).toBe("done");
    await expect(create('state: "lost"')).rejects.toThrow();
    await expect(create('size: "huge"')).rejects.toThrow();
  });
});
