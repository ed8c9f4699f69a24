import { beforeAll, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

const SQL = `
  create table firms (id serial primary key);
  create table people (id serial primary key, type text, firm_id integer, boss_id integer, age integer);
  create table deals (id serial primary key, firm_id integer, person_id integer, size integer, age integer);
  insert into firms values (1), (2);
  insert into people (firm_id, boss_id, age) values (1, null, 10), (1, 3, 30), (1, 2, 20), (2, 1, null);
  insert into deals (firm_id, person_id, size) values (1, 2, 5), (1, 3, 7), (1, 1, 9)`;

const MODELS = `
  class Person < ApplicationRecord
    belongs_to :boss, class_name: "Person", optional: true
    has_many :top_deals, -> { top }, class_name: "Deal"
    scope :dealing, -> { joins(:top_deals).where(deals: { size: 5 }) }
  end
  class Chief < Person; end
  class Adult < ApplicationRecord
    self.table_name = "people"
    default_scope { where(age: 18..) }
    default_scope { where(age: ..25) }
  end
  class Child < ApplicationRecord
    self.table_name = "people"
    default_scope { where(age: nil).or(where(age: ..17)).order(:age) }
  end
  class Sorted < ApplicationRecord
    self.table_name = "people"
    default_scope { order(:age) }
    has_many :own_deals, -> { order(:size) }, class_name: "Deal", foreign_key: :person_id
  end
  class Deal < ApplicationRecord
    belongs_to :person
    belongs_to :sorted, foreign_key: :person_id
    belongs_to :child, foreign_key: :person_id
    belongs_to :by_age, -> { order(:age) }, class_name: "Person", foreign_key: :person_id
    scope :top, -> { order(size: :desc).limit(1) }
  end
  class Firm < ApplicationRecord
    has_many :people
    has_many :adults
    has_many :thirties, -> { where(age: 30) }, class_name: "Child"
    has_many :led, ->(firm) { rewhere(firm_id: [1, 2]).where(boss_id: firm.id) }, class_name: "Person"
    has_many :juniors, -> { joins(:boss).where(boss: { age: 30 }).merge(Person.where(age: 20)) }, class_name: "Person"
    has_many :seniors, -> { joins(:boss).where(boss: { age: 20 }).merge(Person.where(age: 20)) }, class_name: "Person"
    has_many :either, ->(firm) { unscope(where: :firm_id).where("firm_id = :id or boss_id = :id", id: firm.id) },
      class_name: "Person"
    has_many :anyone, -> { unscope(where: :type) }, class_name: "Chief"
    has_many :deals, -> { order(:size) }
    has_many :sorteds, through: :deals
    has_many :by_ages, through: :deals
    has_many :own_deals, through: :sorteds
    has_many :top_deals, through: :people
    has_many :best_people, through: :best_deals, source: :person
    has_many :best_deals, -> { top }, class_name: "Deal"
    has_many :any_deals, -> { unscope(where: :age) }, class_name: "Deal"
    has_many :children, through: :any_deals
    has_many :sorted_deals, -> { order(:id) }, through: :own_people, source: :top_deals
    has_many :own_people, through: :own_deals, source: :person
  end`;

let pulled: Pulled;
beforeAll(async () => {
  pulled = await pull(SQL, {
    "Gemfile.lock": "GEM\r\n  specs:\r\n    activerecord (7.1.3)\r\n",
    "app/models/firm.rb": MODELS,
  });
});

test.each([
  ["two default scopes on one column both apply", "adults", [3]],
  ["a condition replaces a default `or` on its column", "thirties", [2]],
  ["a scope that lifts the key is tied to its owner by its own equality", "led", [4]],
  ["a merged condition narrows a table that is joined to itself", "juniors", [3]],
  ["a merged condition leaves the one on the joined copy", "seniors", []],
  ["a through sorts by its target's default order before the order that it inherits", "sorteds", [1, 3, 2]],
])("%s", async (_, association, ids) => {
  expect(await pulled.idsOf("firm", association)).toEqual(ids);
});

test.each([
  [":either", "ties the rows to their owner"],
  [":anyone", "keeps a subtype to its own rows"],
  [":dealing", "tests every row of top_deals"],
])("%s is left out: %s", (what, reason) => expect(pulled.whyOmitted(what)).toContain(reason));

test.each([
  "Firm.topDeals goes through only the rows that topDeals keeps",
  "Firm.bestPeople goes through only the rows that bestDeals keeps",
  "Firm.byAges may sort unlike Rails, which also sorts it by the order of byAge",
  "Firm.sortedDeals may sort unlike Rails, which also sorts it by the default order of a model that ownPeople",
  "Firm.children keeps the default scope of Child",
])("a through that differs says so: %s", (notice) => expect(pulled.notices).toContain(notice));
