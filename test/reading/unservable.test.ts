import { sql } from "drizzle-orm";
import { doublePrecision, integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { serve } from "./support.js";

const gauges = pgTable("gauges", {
  id: integer().primaryKey(),
  level: doublePrecision(),
  history: doublePrecision().array(),
  state: text().notNull(),
  lastState: text(),
});
const app = defineApp({
  tables: { Gauge: gauges },
  enums: { Gauge: { state: ["on", "off"], lastState: ["on", "off"] } },
});
const Gauge = app.model("Gauge", (m) => ({
  scopes: { padded: m.scope("id", () => ({ SQL: (t) => sql`${t.id} = ${"\u00000"}` })) },
}));
const api = await serve(
  app.schema([Gauge]),
  `insert into gauges values
    (1, 1.5, '{1,NULL}', 'on', 'off'), (2, 'NaN', '{1,-Infinity}', 'melted', 'melted'), (3, 0, '{NaN}', 'on', null)`,
);

const NOT_FINITE =
  "is not a finite number, which a Float must be. Store a finite number or null, or make the column numeric.";

test("a float that is not finite fails its field alone, with the cause and the remedy", async () => {
  const { data, errors } = await api.request("{ gauges(limit: 2) { level history } }");
  expect(data.gauges).toEqual([
    { level: 1.5, history: [1, null] },
    { level: null, history: null },
  ]);
  expect(errors).toMatchObject([
    {
      path: ["gauges", 1, "level"],
      message: `Gauge.level ${NOT_FINITE}`,
      extensions: { code: "INTERNAL_SERVER_ERROR" },
    },
    { path: ["gauges", 1, "history"], message: `Gauge.history ${NOT_FINITE}` },
  ]);
  expect(api.faults).toContainEqual(expect.objectContaining({ message: `Gauge.level ${NOT_FINITE}` }));
});

test("so does a figure that is not finite", async () => {
  const error = await api.error("{ gaugesAggregate { sum { level } } }");
  expect(error.message).toBe(`The sum of Gauge.level ${NOT_FINITE}`);
});

test("a list that holds NaN can be replaced", async () => {
  const data = await api.data("mutation { updateGauge(id: 3, input: { history: [2] }) { history } }");
  expect(data.updateGauge).toEqual({ history: [2] });
});

test("a stored value that an enum does not list is null, or else an error that does not show it", async () => {
  expect(await api.data("{ gauge(id: 2) { lastState } }")).toEqual({ gauge: { lastState: null } });
  expect(await api.error("{ gauge(id: 2) { state } }")).toEqual({
    code: "INTERNAL_SERVER_ERROR",
    path: ["gauge", "state"],
    message:
      "Gauge.state holds a value that the enum Gauge.state does not list, and cannot be null. " +
      "Add the value to the enum, or change the row.",
  });
});

test("a NUL in a value of a fragment is a fault, and is never read as another value", async () => {
  expect(await api.error("{ gauges(where: { padded: 1 }) { id } }")).toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
  expect(api.faults.at(-1).message).toContain("holds a NUL character");
});

test("a message with no path before it starts with a capital", async () => {
  const error = await api.error("mutation { deleteGauge(id: 99) { count } }");
  expect(error.message).toBe("No Gauge was found. Check the key.");
});
