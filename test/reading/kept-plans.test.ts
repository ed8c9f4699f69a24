import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { jsonb, pgTable } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { named, serve } from "./support.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const app = defineApp({ tables: { Note: pgTable("notes", { ...named(), data: jsonb() }) } });
const seen: WeakRef<object>[] = [];
const api = await serve(app.schema([]), `insert into notes values (1, 'a', '{"n": 1}')`, {
  plugins: [{ requestDidStart: async ({ request }) => void seen.push(new WeakRef(request.variables?.data)) }],
});

test.each([
  ["a list", "notes(where: { data: { eq: $data } }) { name }"],
  ["a connection", "notesConnection(where: { data: { eq: $data } }) { nodes { name } }"],
])("the plan of %s does not keep the variables of the request that made it", async (_, field) => {
  const query = `query ($data: JSON) { ${field} }`;
  seen.length = 0;
  expect(JSON.stringify(await api.data(query, { data: { n: 1 } }))).toContain('"a"');
  for (const n of [2, 3, 4]) expect(JSON.stringify(await api.data(query, { data: { n } }))).not.toContain('"a"');
  await setTimeout();
  collectGarbage();
  expect(seen[0]?.deref()).toBeUndefined();
  expect(seen).toHaveLength(4);
});
