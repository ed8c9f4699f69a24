import { deepEqual } from "node:assert/strict";
import type { Bench, Measure } from "../harness/bench.js";
import { ORDERS } from "../harness/data.js";
import { inBench } from "../harness/paths.js";
import { withConnection } from "../harness/postgres.js";
import { alternate, ratios } from "../harness/rounds.js";
import { type Launch, type Server, withServers } from "../harness/server.js";
import { timeRequests } from "../harness/timing.js";
import { spread, table } from "../report/report.js";
import type { Product } from "../workloads.js";
import { growthReport, requestCosts } from "./growth.js";

const MUTATION = "mutation ($input: OrderCreateInput!) { createOrder(input: $input) { id } }";

const itemsOf = (count: number, n: number) =>
  Array.from({ length: count }, (_, index) => ({ sku: `SKU-${n}-${index}`, quantity: 1 + ((n + index) % 9) }));

function body(product: Product, count: number, n: number): string {
  const input = { customer: `Customer ${n}`, items: { create: itemsOf(count, n) } };
  return JSON.stringify({ query: product === "floor" ? "order" : MUTATION, variables: { input } });
}

async function requireStored(server: Server, count: number): Promise<void> {
  const { id } = JSON.parse(await server.post(body(server.product, count, 1))).data.createOrder;
  const stored = await withConnection(
    server.databaseUrl,
    (sql) => sql`select sku, quantity from items where order_id = ${id} order by id`,
  );
  deepEqual([...stored], itemsOf(count, 1), `${server.label} did not store the items that it was sent.`);
}

async function onEmptyTables({ postgres, profile }: Bench): Promise<Launch> {
  const databaseUrl = await postgres.database(ORDERS);
  await withConnection(databaseUrl, (sql) => sql`truncate orders, items`);
  return { product: "hasmany", databaseUrl, schema: inBench("schema/orders.ts"), profile };
}

export const nestedCreate: Measure = async (bench) => {
  const children = 1000;
  const launch = await onEmptyTables(bench);
  const [hasmany = [], byHand = []] = await withServers([launch, { ...launch, product: "floor" }], async (servers) => {
    for (const server of servers) await requireStored(server, children);
    return alternate(servers, bench.rounds, (server) =>
      timeRequests(server, (n) => body(server.product, children, n), bench.seconds / 2),
    );
  });
  const rows = [
    ["hasmany", spread(hasmany)],
    ["hand-written inserts", spread(byHand)],
  ];
  const measure = "Time to create a parent with 1,000 children, against hand-written inserts";
  return {
    title: "A parent with 1,000 children",
    tables: [table(["Server", "ms"], rows)],
    targets: [{ measure, ratios: ratios(hasmany, byHand), atMost: 3 }],
  };
};

export const rowsWritten: Measure = async (bench) => {
  const children = [1, 1000, 10_000] as const;
  const costs = await requestCosts(bench, await onEmptyTables(bench), children, {
    body: (count, n) => body("hasmany", count, n),
    check: requireStored,
  });
  return growthReport("Writing", "Rows", children, costs);
};
