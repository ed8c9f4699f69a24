import { beforeAll, describe, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

describe("an app spread over concerns, namespaces and base classes", () => {
  let pulled: Pulled;
  beforeAll(async () => {
    pulled = await pull(
      `create table shops (id serial primary key, legacy text, pin text, plan bigint);
       create table api_keys (id serial primary key, shop_id integer);
       create table accounts (id serial primary key, shop_id integer);
       create table billing_accounts (id serial primary key, shop_id integer);
       create table billing_invoices (id serial primary key, account_id integer, deleted_at timestamp);
       create table notes (id serial primary key, subject_type text, subject_id integer, pinned boolean);
       create table orders (shop_id integer, id integer, primary key (shop_id, id));
       create table lines (id serial primary key, shop_id integer, order_id integer);
       insert into shops values (1), (2);
       select setval('shops_id_seq', 2);
       insert into api_keys values (3, 1);
       insert into accounts values (4, 1);
       insert into billing_accounts values (1, 1);
       insert into billing_invoices values (1, 1, null), (2, 1, now());
       insert into notes values (1, 'Shop', 1, true), (2, 'Shop', 1, false), (3, 'Billing::Invoice', 1, true), (4, 'Shop', 2, true);
       insert into orders values (1, 1), (2, 1);
       insert into lines values (8, 2, 1)`,
      {
        "config/application.rb": "class Application < Rails::Application\n config.load_defaults 7.1\nend",
        "config/initializers/inflections.rb": 'ActiveSupport::Inflector.inflections { |it| it.acronym "API" }',
        "lib/keyed.rb": "module Keyed\n def self.included(base) = base.class_eval { has_many :api_keys }\nend",
        "app/models/concerns/noted.rb": `module Noted
          extend ActiveSupport::Concern
          included do
            with_options as: :subject, class_name: "::Note" do |notes|
              notes.has_many :notes, dependent: :destroy_async
              { pinned: true, loose: false }.each { |name, flag| notes.has_many :"#{name}_notes", -> { where(pinned: flag) } }
            end
          end
        end`,
        "app/models/shop.rb": `class Shop < ApplicationRecord
          include Noted, Keyed
          self.ignored_columns += %w[legacy]
          encrypts :pin if Rails.env.production?
          scope :pin_like, ->(pattern) { where("pin like ?", pattern) }
          enum plan: %i[free paid], _default: :paid
          has_one :account
          has_one :billing_account, :class_name => Billing::Account.name
        end`,
        "app/models/billing.rb": 'module Billing\n def self.table_name_prefix = "billing_"\nend',
        "app/models/billing/base.rb":
          "class Billing::Base < ApplicationRecord\n self.abstract_class = true\n include Noted\nend",
        "app/models/billing/account.rb": "module Billing\n class Account < Base\n has_many :invoices\n end\nend",
        "app/models/billing/invoice.rb":
          "class Billing::Invoice < Billing::Base\n acts_as_paranoid\n belongs_to :account\nend",
        "app/models/others.rb": `
          class Account < ApplicationRecord; end
          class APIKey < ApplicationRecord; belongs_to :shop; end
          class Note < ApplicationRecord; belongs_to :subject, polymorphic: true; end
          class Order < ApplicationRecord; has_many :lines, foreign_key: [:shop_id, :order_id]; end
          class Line < ApplicationRecord; belongs_to :order, query_constraints: [:shop_id, :order_id]; end
          class Importer; def run; end; end`,
      },
    );
  });

  test.each([
    ["a concern's with_options and loops are followed", "shop", "looseNotes", [2]],
    ["an included hook in lib is followed, and so are acronyms", "shop", "apiKeys", [3]],
    ["a top-level class finds the top-level constant", "shop", "account", [4]],
    ["a namespaced class finds its neighbour first", "billingInvoice", "account", [1]],
    ["an abstract class hands down its associations, under the full name", "billingInvoice", "notes", [3]],
    ["acts_as_paranoid hides deleted rows", "billingAccount", "invoices", [1]],
  ])("%s", async (_, root, association, ids) => expect(await pulled.idsOf(root, association)).toEqual(ids));

  test("composite keys join on all their columns", async () => {
    expect(await pulled.api.data("{ orders { lines { order { shopId } } } }")).toEqual({
      orders: [{ lines: [] }, { lines: [{ order: { shopId: "2" } }] }],
    });
  });

  test("ignored columns are gone and encrypted ones hidden", async () => {
    expect(pulled.fieldsOf("Shop").slice(0, 2)).toEqual(["id", "plan"]);
    expect(await pulled.read("tables.ts")).not.toContain('("legacy")');
    expect(pulled.notices).toContain("Hid Shop.pin, which Rails encrypts.");
  });

  test("a scope that would search a hidden column is left out", () => {
    expect(pulled.whyOmitted(":pin_like")).toBe("it would let clients search the hidden pin");
    expect(pulled.fieldsOf("ShopWhere")).toContain("plan");
    expect(pulled.fieldsOf("ShopWhere")).not.toContain("pinLike");
  });

  test("an enum's default fills a create", async () => {
    expect(await pulled.api.data("mutation { createShop(input: {}) { plan } }")).toEqual({
      createShop: { plan: "PAID" },
    });
  });

  test("destroy_async destroys at once", async () => {
    await pulled.api.data("mutation { deleteShop(id: 2) { count } }");
    expect(await pulled.db.sql("select id from notes order by id")).toEqual([["1"], ["2"], ["3"]]);
  });

  test("every association is translated, and the files type-check", async () => {
    expect(pulled.report).toMatchObject({ models: 8, associations: { declared: 18, translated: 18 } });
    expect(await pulled.typeErrors()).toBe("");
  });
});

test.each([
  ["load_defaults 5.1", true],
  ["load_defaults 7.0; config.active_record.belongs_to_required_by_default = false", false],
  ["time_zone = 'UTC'", false],
])("under config.%s, that belongs_to is required is %s", async (config, required) => {
  const pulled = await pull("create table nodes (id serial primary key, node_id integer)", {
    "config/application.rb": `class Application < Rails::Application\n config.${config}\nend`,
    "app/models/node.rb": "class Node < ApplicationRecord\n belongs_to :node\nend",
  });
  const { errors } = await pulled.api.request("mutation { createNode(input: {}) { id } }");
  expect(errors?.[0]?.extensions.issues[0].code).toBe(required ? "required" : undefined);
});

describe("standard validations", () => {
  let pulled: Pulled;
  beforeAll(async () => {
    pulled = await pull(
      `create table items (id serial primary key, name text, code text, size integer, colour text, state integer default 0, note text);
       insert into items (name, code) values ('old', 'AB')`,
      {
        "app/models/item.rb": String.raw`class Item < ApplicationRecord
          COLOURS = %w[red green].freeze
          enum :state, %i[draft live], validate: true
          validates :name, presence: true, length: { in: 2..4 }
          validates :code, format: /\A\h+\z/, uniqueness: { case_sensitive: false }, allow_nil: true
          validates_numericality_of :size, :greater_than => 0, :odd => true, :allow_nil => true
          validates :colour, inclusion: { in: COLOURS }, allow_blank: true
          validates :note, presence: true, if: :live?
          validates :size, absence: true, if: -> { colour == "red" }
        end`,
      },
    );
  });

  test.each([
    ['name: "new"', []],
    ['name: " "', ["name blank", "name too_short"]],
    ['name: "new", code: "ab\\nx"', ["code invalid"]],
    ['name: "new", code: "ab"', ["code taken"]],
    ['name: "new", size: -2', ["size greater_than", "size odd"]],
    ['name: "new", colour: "blue"', ["colour inclusion"]],
    ['name: "new", state: LIVE', ["note blank"]],
    ['name: "new", colour: "red", size: 1', ["size present"]],
  ])("judge { %s } as Rails does", async (input, issues) => {
    const { errors } = await pulled.api.request(`mutation { createItem(input: { ${input} }) { id } }`);
    const found = errors ? errors[0]?.extensions.issues : [];
    expect(found.map(({ path, code }: { path: string[]; code: string }) => `${path[1]} ${code}`).sort()).toEqual(
      issues,
    );
  });

  test("type-check", async () => expect(await pulled.typeErrors()).toBe(""));
});
