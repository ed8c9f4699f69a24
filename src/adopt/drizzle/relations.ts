import { createTableRelationsHelpers, is, One, type Relation, Relations } from "drizzle-orm";
import type { Draft } from "../draft.js";
import type { Link } from "../infer/links.js";
import { displayName, isUnique, sameItems, type TableInfo } from "../structure.js";
import { columnsIn } from "./read-structure.js";

interface Declared {
  readonly name: string;
  readonly relation: Relation;
  readonly from: TableInfo;
  readonly to: TableInfo;
}

/** A link, with the relation that gives its columns. */
interface Pairing {
  link: Link;
  readonly by: Declared | undefined;
}

/** The links that a schema's `relations()` name. */
export function relationLinks(
  draft: Draft,
  exports: readonly unknown[],
  tables: ReadonlyMap<object, TableInfo>,
): Link[] {
  const declared = exports
    .filter((value) => is(value, Relations))
    .flatMap(({ table, config }) =>
      Object.entries(config(createTableRelationsHelpers(table))).flatMap(([name, relation]): Declared[] => {
        const [from, to] = [tables.get(table), tables.get(relation.referencedTable)];
        if (from && to) return [{ name, relation, from, to }];
        draft.skip(`the relation ${name}`, "the schema file does not export both its tables");
        return [];
      }),
    );
  const pairings = declared.flatMap((by): Pairing[] => {
    const link = linkOf(by);
    return link?.name === undefined ? [] : [{ link, by }];
  });
  for (const inverse of declared.filter((each) => !pairings.some(({ by }) => by === each))) {
    const pairing = pairingOf(inverse, pairings);
    if (!pairing) {
      draft.omittedAssociations++;
      draft.skip(`the relation ${displayName(inverse.from)}.${inverse.name}`, "no one key leads back from its table");
      continue;
    }
    if (!pairings.includes(pairing)) pairings.push(pairing);
    const named = { name: inverse.name, many: !is(inverse.relation, One) };
    pairing.link = { ...pairing.link, ends: pairing.link.ends.map((end) => ({ ...end, inverse: named })) };
  }
  return pairings.map(({ link }) => link);
}

/** Drizzle lets either side list the columns. The link has a name only if this side is the one that holds the key. */
function linkOf({ name, relation, from, to }: Declared): Link | undefined {
  if (!is(relation, One) || !relation.config) return undefined;
  const [fields, references] = [columnsIn(from, relation.config.fields), columnsIn(to, relation.config.references)];
  const isReversed =
    to.foreignKeys.some((key) => key.target === from && sameItems(key.columns, references)) ||
    (sameItems(fields, from.primaryKey) && !sameItems(references, to.primaryKey) && !holds(from, fields)) ||
    (isUnique(from, fields) && !isUnique(to, references));
  return isReversed
    ? { holder: to, columns: references, ends: [{ table: from, columns: fields }] }
    : { holder: from, columns: fields, ends: [{ table: to, columns: references }], name };
}

function holds(table: TableInfo, columns: Link["columns"]): boolean {
  return table.foreignKeys.some((key) => sameItems(key.columns, columns));
}

/** The link that a relation follows backwards: by its own columns, by its `relationName`, or the only foreign key. */
function pairingOf(inverse: Declared, pairings: readonly Pairing[]): Pairing | undefined {
  const { from, to, relation } = inverse;
  const open = pairings.filter(
    ({ link }) => link.holder === to && link.ends[0]?.table === from && !link.ends[0].inverse,
  );
  const own = linkOf(inverse);
  if (own) return open.find(({ link }) => sameItems(link.columns, own.columns)) ?? { link: own, by: undefined };
  const named = open.filter(({ by }) => by?.relation.relationName === relation.relationName);
  if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  const [key, ...others] = to.foreignKeys.filter(({ target }) => target === from);
  if (!key || others.length > 0) return undefined;
  const link = { holder: to, columns: key.columns, ends: [{ table: from, columns: key.targetColumns }] };
  return open.find((each) => sameItems(each.link.columns, key.columns)) ?? { link, by: undefined };
}
