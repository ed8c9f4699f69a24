import type { DrizzleRelation } from "../../drizzle/relations.js";
import type { SchemaDraft } from "../draft.js";
import type { Crossing, InferredLink } from "../infer/links.js";
import { displayName, isUnique, sameItems, type TableInfo } from "../structure.js";
import { columnsIn } from "./read-structure.js";

interface DeclaredRelation {
  readonly name: string;
  readonly relation: DrizzleRelation;
  readonly from: TableInfo;
  readonly to: TableInfo;
  readonly join: TableInfo | undefined;
}

/** A link, with the relation that gives its columns. */
interface Pairing {
  link: InferredLink;
  readonly by: DeclaredRelation | undefined;
}

/** The links, and the ways across join tables, that a schema's relations name. */
export function relationLinks(
  draft: SchemaDraft,
  relations: readonly DrizzleRelation[],
  tables: ReadonlyMap<object, TableInfo>,
): { declared: InferredLink[]; crossings: Crossing[] } {
  const all = relations.flatMap((relation): DeclaredRelation[] => {
    const { name, through, hasWhere } = relation;
    const [from, to, join] = [relation.from, relation.to, through?.table].map((table) => table && tables.get(table));
    if (!from || !to) draft.skip(`the relation ${name}`, "the schema file does not export both its tables");
    else if (through && !join) omit(draft, { name, from }, "the schema file does not export its join table");
    else if (hasWhere) omit(draft, { name, from }, "its `where` has to be written by hand");
    else return [{ name, relation, from, to, join }];
    return [];
  });
  const declared = directLinks(
    draft,
    all.filter(({ join }) => !join),
  );
  const crossings = all.flatMap((each) => crossingOf(each, declared) ?? []);
  return { declared, crossings };
}

function omit(draft: SchemaDraft, { name, from }: Pick<DeclaredRelation, "name" | "from">, reason: string): void {
  draft.omittedAssociations++;
  draft.skip(`the relation ${displayName(from)}.${name}`, reason);
}

/** Adds the join table's two links to `links`, where no relation has named them. */
function crossingOf({ name, relation, from, to, join }: DeclaredRelation, links: InferredLink[]): Crossing | undefined {
  const { columns, through, many } = relation;
  if (!join || !columns || !through) return undefined;
  const linkTo = (table: TableInfo, side: "from" | "to") => {
    const own = columnsIn(join, through[side]);
    const known = links.find((link) => sameItems(link.columns, own) && link.ends[0]?.table === table);
    const link = known ?? { holder: join, columns: own, ends: [{ table, columns: columnsIn(table, columns[side]) }] };
    if (!known) links.push(link);
    return link;
  };
  return { name, many, near: linkTo(from, "from"), far: linkTo(to, "to") };
}

function directLinks(draft: SchemaDraft, declared: readonly DeclaredRelation[]): InferredLink[] {
  const pairings = declared.flatMap((by): Pairing[] => {
    const link = linkOf(by);
    return link?.name === undefined ? [] : [{ link, by }];
  });
  for (const inverse of declared.filter((each) => !pairings.some(({ by }) => by === each))) {
    const pairing = pairingOf(inverse, pairings);
    if (!pairing) {
      omit(draft, inverse, "no one key leads back from its table");
      continue;
    }
    if (!pairings.includes(pairing)) pairings.push(pairing);
    const named = { name: inverse.name, many: inverse.relation.many };
    pairing.link = { ...pairing.link, ends: pairing.link.ends.map((end) => ({ ...end, inverse: named })) };
  }
  return pairings.map(({ link }) => link);
}

/** Drizzle lets either side list the columns. The link has a name only if this side is the one that holds the key. */
function linkOf({ name, relation, from, to }: DeclaredRelation): InferredLink | undefined {
  if (!relation.columns) return undefined;
  const [fields, references] = [columnsIn(from, relation.columns.from), columnsIn(to, relation.columns.to)];
  const isReversed =
    relation.many ||
    to.foreignKeys.some((key) => key.target === from && sameItems(key.columns, references)) ||
    (sameItems(fields, from.primaryKey) && !sameItems(references, to.primaryKey) && !holds(from, fields)) ||
    (isUnique(from, fields) && !isUnique(to, references));
  return isReversed
    ? { holder: to, columns: references, ends: [{ table: from, columns: fields }] }
    : { holder: from, columns: fields, ends: [{ table: to, columns: references }], name };
}

function holds(table: TableInfo, columns: InferredLink["columns"]): boolean {
  return table.foreignKeys.some((key) => sameItems(key.columns, columns));
}

/** The link that a relation follows backwards: by its own columns, by its `relationName`, or the only foreign key. */
function pairingOf(inverse: DeclaredRelation, pairings: readonly Pairing[]): Pairing | undefined {
  const { from, to, relation } = inverse;
  const open = pairings.filter(
    ({ link }) => link.holder === to && link.ends[0]?.table === from && !link.ends[0].inverse,
  );
  const own = linkOf(inverse);
  if (own) {
    // Rows that merely share a value have no parent among them.
    const hasParent = !relation.many || from.kind !== "table" || isUnique(from, own.ends[0]?.columns ?? []);
    const paired = open.find(({ link }) => sameItems(link.columns, own.columns));
    return paired ?? (hasParent ? { link: own, by: undefined } : undefined);
  }
  const named = open.filter(({ by }) => by?.relation.pairName === relation.pairName);
  if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  const [key, ...others] = to.foreignKeys.filter(({ target }) => target === from);
  if (!key || others.length > 0) return undefined;
  const link = { holder: to, columns: key.columns, ends: [{ table: from, columns: key.targetColumns }] };
  return open.find((each) => sameItems(each.link.columns, key.columns)) ?? { link, by: undefined };
}
