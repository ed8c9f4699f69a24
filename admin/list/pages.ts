import { request, type Variables } from "../api/client.js";
import { type AdminAssociation, type AdminModel, lineageOf, type Manifest } from "../api/manifest.js";
import { keyArguments, type Row, type RowKey } from "../api/selections.js";
import type { Where } from "./where.js";

/** Where rows come from: a root field, or a field of one owner. */
export interface Source {
  readonly list: string;
  readonly isConnection: boolean;
  readonly aggregate: string | undefined;
  readonly inputs: AdminModel["inputs"];
  readonly owner?: { readonly find: string; readonly type: string } & ReturnType<typeof keyArguments>;
}

export interface Criteria {
  readonly where?: Where;
  readonly orderBy?: readonly object[] | undefined;
  readonly deleted?: boolean;
}

/** Where a page starts or ends. The first page has none of these. */
export interface Place {
  readonly after?: string;
  readonly before?: string;
  readonly offset?: number;
}

export interface Page {
  readonly rows: readonly Row[];
  readonly previous: Place | undefined;
  readonly next: Place | undefined;
}

interface Connection {
  readonly nodes: readonly Row[];
  readonly pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor: string; endCursor: string };
}

export interface Answer<Found> {
  readonly found?: Found;
  readonly owner?: { readonly found: Found } | null;
}

export type PageAnswer = Answer<Connection | readonly Row[]>;

export interface Operation {
  readonly query: string;
  readonly variables: Variables;
}

export const rootSource = ({ operations, inputs }: AdminModel): Source => ({
  list: operations.connection ?? operations.list ?? "",
  isConnection: operations.connection !== undefined,
  aggregate: operations.aggregate,
  inputs,
});

export function associationSource(
  manifest: Manifest,
  model: AdminModel,
  key: RowKey,
  { name, hasConnection }: AdminAssociation,
  target: AdminModel | undefined,
): Source {
  const find = lineageOf(manifest, model).find(({ operations }) => operations.find)?.operations.find ?? "";
  return {
    list: hasConnection ? `${name}Connection` : name,
    isConnection: hasConnection,
    aggregate: `${name}Aggregate`,
    inputs: target?.inputs ?? {},
    owner: { find, type: model.name, ...keyArguments(model, key) },
  };
}

type Arguments = Record<string, readonly [type: string | undefined, value: unknown]>;

function operationOf(
  { owner }: Source,
  field: string,
  own: Arguments,
  selection: string,
  inner: Arguments = {},
): Operation {
  const given = Object.entries({ ...own, ...inner }).filter(([, [, value]]) => value !== undefined);
  const listed = (items: string[]) => (items.length > 0 ? `(${items.join(", ")})` : "");
  const declared = listed([...(owner ? [owner.declared] : []), ...given.map(([name, [type]]) => `$${name}: ${type}`)]);
  const found = `found: ${field}${listed(given.filter(([name]) => name in own).map(([name]) => `${name}: $${name}`))} { ${selection} }`;
  const root = owner ? `owner: ${owner.find}(${owner.passed}) { ... on ${owner.type} { ${found} } }` : found;
  return {
    query: `query ${declared} { ${root} }`,
    variables: { ...owner?.variables, ...Object.fromEntries(given.map(([name, [, value]]) => [name, value])) },
  };
}

const narrowing = ({ inputs }: Source, { where = {}, deleted }: Criteria): Arguments => ({
  where: [inputs.where, Object.keys(where).length > 0 ? where : undefined],
  deleted: ["Boolean", deleted || undefined],
});

/** `inner` has the variables that the selection uses. */
export const aggregateQuery = (
  source: Source,
  criteria: Criteria,
  selection: string,
  inner: Arguments = {},
): Operation => operationOf(source, source.aggregate ?? "", narrowing(source, criteria), selection, inner);

export function pageQuery(source: Source, criteria: Criteria, selection: string, size: number, at: Place): Operation {
  const shared: Arguments = {
    ...narrowing(source, criteria),
    orderBy: [`[${source.inputs.orderBy}!]`, criteria.orderBy],
  };
  // One row more than is shown tells whether there is another page, with no count.
  if (!source.isConnection) {
    return operationOf(
      source,
      source.list,
      { ...shared, limit: ["Int", size + 1], offset: ["Int", at.offset] },
      selection,
    );
  }
  const range: Arguments = at.before
    ? { last: ["Int", size], before: ["String", at.before] }
    : { first: ["Int", size], after: ["String", at.after] };
  const connection = `nodes { ${selection} } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }`;
  return operationOf(source, source.list, { ...shared, ...range }, connection);
}

export const foundIn = <Found>(answer: Answer<Found> | undefined): Found | undefined =>
  answer?.found ?? answer?.owner?.found;

export const isFirst = ({ after, before, offset }: Place): boolean => !after && !before && !offset;

export function pageOf(answer: PageAnswer, size: number, at: Place): Page {
  const found = foundIn(answer) ?? [];
  if (!("nodes" in found)) {
    const { offset = 0 } = at;
    return {
      rows: found.slice(0, size),
      previous: offset > 0 ? { offset: Math.max(0, offset - size) } : undefined,
      next: found.length > size ? { offset: offset + size } : undefined,
    };
  }
  const { hasNextPage, hasPreviousPage, startCursor, endCursor } = found.pageInfo;
  if (found.nodes.length === 0) return { rows: [], previous: isFirst(at) ? undefined : {}, next: undefined };
  return {
    rows: found.nodes,
    previous: hasPreviousPage || at.after ? { before: startCursor } : undefined,
    next: hasNextPage || at.before ? { after: endCursor } : undefined,
  };
}

export async function loadPage(
  source: Source,
  criteria: Criteria,
  selection: string,
  size: number,
  at: Place,
  signal?: AbortSignal,
): Promise<Page> {
  const { query, variables } = pageQuery(source, criteria, selection, size, at);
  return pageOf(await request<PageAnswer>(query, variables, signal), size, at);
}
