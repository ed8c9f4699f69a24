import type { Text } from "../db/database.js";
import type { Column, Model } from "../model/catalog.js";
import { typeOfRow } from "../model/hierarchy.js";
import { getOrAdd } from "../model/lists.js";
import { arrayLiteral } from "../model/values/arrays.js";
import type { BatchedLink, Layout, Query } from "../sql/query.js";
import type { Read } from "../sql/read.js";
import { compileRead } from "../sql/select.js";
import type { Actor } from "./actor.js";

type Cells = readonly Text[];

/** A loaded row, as a view of the result row that holds it. */
export interface Row {
  /** The model that was asked for, and the row's own type. */
  readonly model: Model;
  readonly type: Model;
  readonly cells: Cells;
  /** Where in the cells the fetch's operands, or an aggregate's measures, start. */
  readonly offset: number;
  /** The answer to each of the fetch's branches. */
  readonly related: Answer[];
}

/** What a read found for one owner. An aggregate has one row. */
export interface Answer {
  readonly rows: Row[];
  readonly page: Query["page"];
}

export const NOTHING: Answer = { rows: [], page: undefined };

export function cellOf(row: Row, index: number): Text {
  return row.cells[row.offset + index] ?? null;
}

export function answerOf(row: Row, index: number): Answer {
  return row.related[index] ?? NOTHING;
}

export async function load(actor: Actor, read: Read): Promise<Answer> {
  const [answer = NOTHING] = await run(actor, compile(actor, read), undefined);
  return answer;
}

/** Answers a read for each owner, in one statement. */
export function loadFor<Owner>(
  actor: Actor,
  read: Read,
  model: Model,
  owners: readonly Owner[],
  valueIn: (owner: Owner, column: Column) => Text,
): Promise<Answer[]> {
  if (owners.length === 0) return Promise.resolve([]);
  const query = compile(actor, read, model);
  const keys = owners.map((owner) => (query.ownerColumns ?? []).map((column) => valueIn(owner, column)));
  return run(actor, query, keys);
}

function compile({ caller, rules, request }: Actor, read: Read, owner?: Model): Query {
  return compileRead({ caller, rules, maxRows: request.meter.options.limits.rowsRead + 1 }, read, owner);
}

/** The rows that wait for one more statement, and the branch that it will answer. */
type Waiting = Map<BatchedLink, { readonly index: number; readonly owners: Row[] }>;

/** Runs a query, and then level by level those under it. Owners with equal keys share one answer. */
async function run(actor: Actor, query: Query, keys: readonly Cells[] | undefined): Promise<Answer[]> {
  const distinct = new Map<Text, Answer & { readonly key: Cells }>();
  const answers = (keys ?? [[]]).map((key) =>
    getOrAdd(distinct, key.length === 1 ? (key[0] ?? null) : JSON.stringify(key), () => ({
      rows: [],
      page: query.page,
      key,
    })),
  );
  const sent = [...distinct.values()];
  const arrays = (query.ownerColumns ?? []).map((_, at) => arrayLiteral(sent.map(({ key }) => key[at] ?? null)));
  const result = await send(actor, { ...query, values: [...arrays, ...query.values] });

  const waiting: Waiting = new Map();
  const model = query.read.route.paths[0]?.target;
  for (const cells of result) {
    const row =
      query.read.kind === "aggregate" && model
        ? { model, type: model, cells, offset: keys ? 1 : 0, related: [] }
        : rowIn(cells, query.layouts, waiting);
    if (row) sent[keys ? Number(cells[0]) - 1 : 0]?.rows.push(row);
  }
  if (waiting.size > 0)
    await Promise.all([...waiting].map(([link, { index, owners }]) => fill(actor, link, index, owners)));
  return answers;
}

async function fill(actor: Actor, { query, keyAt }: BatchedLink, index: number, owners: readonly Row[]): Promise<void> {
  const keys = owners.map(({ cells }) => keyAt.map((at) => cells[at] ?? null));
  const answers = await run(actor, query, keys);
  for (const [at, owner] of owners.entries()) owner.related[index] = answers[at] ?? NOTHING;
}

async function send({ request: { meter, connection }, isWriting }: Actor, query: Query): Promise<readonly Cells[]> {
  const { rows } = await (isWriting ? meter.send(connection, query) : meter.read(connection, query));
  if (rows.length > meter.options.limits.rowsRead) throw meter.exceeded("rowsRead");
  return rows;
}

function rowIn(cells: Cells, layouts: readonly Layout[], waiting: Waiting): Row | undefined {
  const layout = layouts.find(({ presentAt }) => presentAt === undefined || cells[presentAt] !== null);
  if (!layout) return undefined;
  const { model, typeAt, offset, links } = layout;
  const type = typeAt === undefined ? model : typeOfRow(model, cells[typeAt]);
  const row: Row = { model, type, cells, offset, related: [] };
  for (const link of links) {
    const index = row.related.push(NOTHING) - 1;
    if ("layouts" in link) {
      const target = rowIn(cells, link.layouts, waiting);
      if (target) row.related[index] = { rows: [target], page: undefined };
    } else if (link.types.has(type)) getOrAdd(waiting, link, () => ({ index, owners: [] })).owners.push(row);
  }
  return row;
}
