import { customType, interval, jsonb, numeric, pgTable, real, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, time } from "./support.js";

describe("a domain's constraint", async () => {
  const bins = pgTable("bins", { id: id(), name: text(), contact: text(), backup: text(), code: text() });
  const app = defineApp({ tables: { Bin: bins } });
  const store = await createStore(app, "insert into bins values (1, 'a', 'a@b', 'a@b', 'c');", {
    after: `create domain email as text check (value like '%@%');
      create domain code as text not null default 'c';
      alter table bins alter contact type email, alter backup type email, alter code type code`,
  });
  const api = await store.serve([]);

  test.each([
    ['contact: "nope"', "input.contact invalid"],
    ['name: "nope", contact: "a@c", backup: "nope"', "input.backup invalid"],
    ['contact: "nope", backup: "a@c"', "input.contact invalid"],
    ["code: null", "input.code blank"],
  ])("is an issue at its column, given %s", async (input, issue) => {
    expect(await api.issues(`createBin(input: { ${input} }) { id }`)).toEqual([issue]);
    expect(await api.issues(`updateBin(id: 1, input: { ${input} }) { id }`)).toEqual([issue]);
  });

  test("is an issue at the row and column of a list", async () => {
    const inputs = '[{ contact: "a@c" }, { contact: "a@c", backup: "nope" }, { contact: "nope" }]';
    expect(await api.issues(`createBins(inputs: ${inputs}) { count }`)).toEqual([
      "inputs.1.backup invalid",
      "inputs.2.contact invalid",
    ]);
  });
});

describe("a validation sees a value as it will be stored", async () => {
  const money = () => numeric({ precision: 10, scale: 2 });
  const items = pgTable("items", {
    id: id(),
    price: money(),
    fee: money(),
    slot: money(),
    ratio: real(),
    due: timestamp({ withTimezone: true, precision: 0 }),
  });
  const app = defineApp({ tables: { Item: items } });
  const store = await createStore(app, "insert into items (id, slot) values (1, null), (2, 1);");
  const DEADLINE = new Date("2030-01-01T00:00:00Z");
  const api = await store.serve([
    app.model("Item", () => ({
      validates: {
        price: { numericality: { greaterThan: 0, lessThan: 10 }, allowNull: true },
        fee: { numericality: { greaterThanOrEqualTo: 1, lessThanOrEqualTo: 5 }, allowNull: true },
        slot: { uniqueness: true, allowNull: true },
        ratio: { numericality: { greaterThanOrEqualTo: 0.5, lessThan: 1 }, allowNull: true },
        due: { with: (due) => (due && due >= DEADLINE ? "is too late" : undefined) },
      },
    })),
  ]);

  test.each([
    ['price: "0.001"', "input.price greater_than"],
    ['price: "9.995"', "input.price less_than"],
    ["ratio: 0.99999999", "input.ratio less_than"],
    ['due: "2029-12-31T23:59:59.600Z"', "input.due invalid"],
    ['slot: "1.004"', "input.slot taken"],
  ])("so %s is rounded out of what is valid", async (input, issue) => {
    expect(await api.issues(`createItem(input: { ${input} }) { id }`)).toEqual([issue]);
    expect(await api.issues(`updateItem(id: 1, input: { ${input} }) { id }`)).toEqual([issue]);
  });

  test.each([
    ["fee", '"0.995"', "1.00"],
    ["fee", '"5.004"', "5.00"],
    ["ratio", "0.499999999", 0.5],
    ["due", '"2029-12-31T23:59:59.400Z"', "2029-12-31T23:59:59.000Z"],
  ])("so a %s of %s is valid once rounded", async (column, given, stored) => {
    for (const start of ["createItem(", "updateItem(id: 1, "]) {
      expect(await api.write(`${start}input: { ${column}: ${given} }) { ${column} }`)).toEqual({ [column]: stored });
    }
  });

  test("so of two siblings that round to one value the later is taken", async () => {
    const issues = await api.issues('createItems(inputs: [{ slot: "2.001" }, { slot: "1.999" }]) { count }');
    expect(issues).toEqual(["inputs.1.slot taken"]);
  });
});

describe("the same value in another spelling", async () => {
  const hstore = customType<{ data: string }>({ dataType: () => "hstore" });
  const jobs = pgTable("jobs", {
    id: id(),
    labels: hstore(),
    timeout: interval(),
    cost: numeric({ precision: 10, scale: 2 }),
    settings: jsonb(),
    updatedAt: time(),
  });
  const app = defineApp({ tables: { Job: jobs }, casing: "snake_case" });
  const store = await createStore(
    app,
    `insert into jobs values (1, 'a=>1, longer=>2', '90 minutes', 1.5, '{"a": 1, "b": 2}');`,
    {
      before: "create extension hstore",
    },
  );
  const api = await store.serve([]);
  const update = (input: string) => store.changedBy(() => api.write(`updateJob(id: 1, input: { ${input} }) { id }`));

  test.each(['labels: "longer=>2, a=>1"', 'timeout: "90 minutes"', 'cost: "1.504"', "settings: { b: 2, a: 1 }"])(
    "changes nothing, given %s",
    async (input) => expect(await update(input)).toEqual([]),
  );

  test.each(['labels: "longer=>2, a=>3"', 'timeout: "91 minutes"', 'cost: "1.505"'])("is not %s", async (input) => {
    expect(await update(input)).toEqual(["~jobs 1"]);
    expect(await store.rows("select updated_at > '2001-01-01' from jobs")).toEqual(["t"]);
  });
});
