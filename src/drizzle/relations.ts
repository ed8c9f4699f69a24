import * as orm from "drizzle-orm";
import { IS_VERSION_1 } from "./line.js";
import { propertiesOf } from "./tables.js";

/** Columns of two tables that hold the same values, pair by pair, by their property names. */
export interface JoinColumns {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

/** One entry of `relations()`, or of 1.0's `defineRelations()`. */
export interface DrizzleRelation {
  readonly name: string;
  readonly many: boolean;
  readonly from: object;
  readonly to: object;
  /** The name that it shares with the relation back. */
  readonly pairName?: string;
  /** In `relations()`, one of a pair has none. */
  readonly columns?: JoinColumns;
  /** A join table, with the columns that match each side's. */
  readonly through?: JoinColumns & { readonly table: object };
  readonly hasWhere: boolean;
}

/** Where 1.0 keeps `relations()`. */
const OLDER_RELATIONS = "drizzle-orm/_relations";

/** The relations that a file's exports declare. */
export async function readRelations(exports: readonly unknown[]): Promise<DrizzleRelation[]> {
  const older: typeof orm = IS_VERSION_1 ? await import(OLDER_RELATIONS) : orm;
  const defined = IS_VERSION_1 ? definedRelations(exports) : [];
  // A schema that is moving from one form to the other may have a relation in both.
  const isNew = ({ from, name }: DrizzleRelation) => !defined.some((it) => it.from === from && it.name === name);
  return [...defined, ...exports.flatMap((value) => relationsOfTable(older, value)).filter(isNew)];
}

function relationsOfTable(
  { Relations, One, createTableRelationsHelpers }: typeof orm,
  value: unknown,
): DrizzleRelation[] {
  if (!orm.is(value, Relations)) return [];
  return Object.entries(value.config(createTableRelationsHelpers(value.table))).map(([name, relation]) => {
    const config = orm.is(relation, One) ? relation.config : undefined;
    return {
      name,
      many: !orm.is(relation, One),
      from: value.table,
      to: relation.referencedTable,
      pairName: relation.relationName,
      columns: config && {
        from: propertiesOf(value.table, config.fields),
        to: propertiesOf(relation.referencedTable, config.references),
      },
      hasWhere: false,
    };
  });
}

type ColumnHandles = readonly { readonly _: { readonly key: string } }[];

/** A `Relation` of 1.0, once `defineRelations` has filled in what it takes from the relation back. */
interface DefinedRelation {
  readonly fieldName: string;
  readonly relationType: "one" | "many";
  readonly sourceTable: object;
  readonly targetTable: object;
  readonly sourceColumns: ColumnHandles;
  readonly targetColumns: ColumnHandles;
  readonly throughTable?: object;
  readonly through?: { readonly source: ColumnHandles; readonly target: ColumnHandles };
  readonly where?: unknown;
}

/** `defineRelations` gives a plain object, and the parts of one may be exported as well as the whole. */
function definedRelations(exports: readonly unknown[]): DrizzleRelation[] {
  const valuesOf = (value: unknown): unknown[] => (isPlainObject(value) ? Object.values(value) : []);
  const found = exports
    .flatMap(valuesOf)
    .flatMap((entry) => (isPlainObject(entry) ? valuesOf(entry.relations) : []))
    .filter((value): value is DefinedRelation => orm.is(value, orm.Relation));
  const columnsOf = (handles: ColumnHandles) => handles.map((handle) => handle._.key);
  return [...new Set(found)].map(({ through, throughTable: table, ...relation }) => ({
    name: relation.fieldName,
    many: relation.relationType === "many",
    from: relation.sourceTable,
    to: relation.targetTable,
    columns: { from: columnsOf(relation.sourceColumns), to: columnsOf(relation.targetColumns) },
    through: through && table && { table, from: columnsOf(through.source), to: columnsOf(through.target) },
    // No filter is a symbol.
    hasWhere: typeof relation.where === "object",
  }));
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
