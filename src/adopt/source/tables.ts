import { BUILDERS } from "../../drizzle/builders.js";
import type { SchemaDraft } from "../draft.js";
import { fieldName, Namespace, upperFirst } from "../names.js";
import {
  type ColumnInfo,
  type EnumInfo,
  type ForeignKeyInfo,
  type IndexInfo,
  type TableInfo,
  tableName,
} from "../structure.js";
import { arrow, type BlockEntry, block, type Code, Expression, name, sql } from "./code.js";
import { columnCode, type TypeDeclarations } from "./columns.js";

/** A `const` of a generated file. */
export interface Constant {
  readonly name: string;
  readonly code: Code;
}

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return sql static super switch t then this throw true try typeof undefined var void while with yield`.split(
  /\s+/,
);

const t = name("t");

/** The Drizzle declarations of a draft's tables, each after what it refers to where no cycle prevents it. */
export class TableDeclarations implements TypeDeclarations {
  readonly constants: Constant[] = [];
  readonly #names = new Map<TableInfo, string>();
  readonly #shared = new Map<unknown, Expression>();
  readonly #namespace = new Namespace([...RESERVED, ...BUILDERS.keys()]);
  readonly #started = new Set<TableInfo>();
  readonly #declared = new Map<TableInfo, Code>();

  constructor(private readonly draft: SchemaDraft) {
    for (const table of draft.tables) {
      const plain = fieldName(tableName(table), "table");
      this.#names.set(table, this.#namespace.claim(plain, `${plain}Table`));
    }
    for (const table of draft.tables) this.#declare(table);
    for (const [table, code] of this.#declared) this.constants.push({ name: this.nameOf(table), code });
  }

  nameOf(table: TableInfo): string {
    return this.#names.get(table) ?? table.name;
  }

  enumType(type: EnumInfo): Expression {
    return this.#once(type, `${fieldName(type.name)}Enum`, () =>
      this.#builder(type.schema, "enum").call(type.name, type.labels),
    );
  }

  customType(type: string): Expression {
    const generic = `<{ data: ${type === "bytea" ? "Uint8Array" : "string"} }>`;
    const args = [{ dataType: arrow("", type) }];
    return this.#once(
      `type ${type}`,
      fieldName(type, "custom"),
      () => new Expression({ kind: "call", callee: name("customType"), args, generic }),
    );
  }

  #once(key: unknown, wanted: string, build: () => Code): Expression {
    let reference = this.#shared.get(key);
    if (!reference) {
      const constant = { code: build(), name: this.#namespace.claim(wanted, `${wanted}Type`) };
      this.constants.push(constant);
      reference = name(constant.name);
      this.#shared.set(key, reference);
    }
    return reference;
  }

  #builder(schema: string, kind: string): Expression {
    if (schema === "public") return name(`pg${upperFirst(kind)}`);
    return this.#once(`schema ${schema}`, `${fieldName(schema)}Schema`, () => name("pgSchema").call(schema)).dot(kind);
  }

  #kept(columns: readonly (ColumnInfo | string)[]): boolean {
    return columns.every((column) => typeof column === "string" || !this.draft.ignoredColumns.has(column));
  }

  #declare(table: TableInfo): void {
    if (this.#started.has(table)) return;
    this.#started.add(table);
    const foreignKeys = table.foreignKeys.filter((key) => this.#kept([...key.columns, ...key.targetColumns]));
    for (const { target } of foreignKeys) this.#declare(target);

    const columns = block(table.columns.map((column) => this.#column(table, column, foreignKeys)));
    const builder = this.#builder(table.schema, fieldName(table.kind));
    if (table.kind !== "table") {
      this.#declared.set(table, builder.call(table.name, columns).dot("existing").call());
      return;
    }
    const composite = foreignKeys.filter((key) => key.columns.length > 1);
    const constraints = [
      ...(table.primaryKey.length > 1 && this.#kept(table.primaryKey)
        ? [name("primaryKey").call({ columns: of(t, table.primaryKey) })]
        : []),
      ...table.indexes.filter((index) => index.unique && this.#kept(index.keys)).map((index) => this.#unique(index)),
      ...composite.map((key) => this.#compositeKey(table, key)),
    ];
    // TypeScript cannot infer the types of tables that refer to each other.
    const cyclic = composite.some(({ target }) => target !== table && !this.#declared.has(target));
    const extra = arrow("t", constraints, { returns: cyclic ? "PgTableExtraConfigValue[]" : undefined });
    this.#declared.set(table, builder.call(table.name, columns, constraints.length > 0 ? extra : undefined));
  }

  #column(table: TableInfo, column: ColumnInfo, foreignKeys: readonly ForeignKeyInfo[]): BlockEntry {
    if (!this.#kept([column])) return { comment: `The column ${column.name} is among Rails' ignored_columns.` };
    let code = columnCode(column, table.primaryKey.length === 1 && table.primaryKey[0] === column, this);
    const supplied = this.draft.defaults.get(column);
    if (supplied !== undefined) code = code.dot("$default").call(arrow("", supplied));
    for (const { columns, target, targetColumns, onDelete, onUpdate } of foreignKeys) {
      if (columns.length > 1 || columns[0] !== column) continue;
      const [referenced = null] = of(name(this.nameOf(target)), targetColumns);
      const returns = this.#declared.has(target) ? undefined : "AnyPgColumn";
      code = code.dot("references").call(arrow("", referenced, { returns }), { onDelete, onUpdate });
    }
    return [column.property, code];
  }

  #unique({ name: indexName, isConstraint, nullsNotDistinct, keys, where }: IndexInfo): Expression {
    const on = (builder: string) =>
      name(builder)
        .call(indexName)
        .dot("on")
        .call(...of(t, keys));
    if (nullsNotDistinct) {
      // Drizzle has this only on a constraint, which means the same as an index on plain columns.
      if (!where && keys.every((key) => typeof key !== "string")) return on("unique").dot("nullsNotDistinct").call();
      this.draft.skip(`NULLS NOT DISTINCT on the index ${indexName}`, "Drizzle cannot declare it");
    }
    const code = on(isConstraint ? "unique" : "uniqueIndex");
    return where ? code.dot("where").call(sql(where)) : code;
  }

  #compositeKey(table: TableInfo, key: ForeignKeyInfo): Expression {
    const foreignColumns = of(key.target === table ? t : name(this.nameOf(key.target)), key.targetColumns);
    let code = name("foreignKey").call({ columns: of(t, key.columns), foreignColumns });
    if (key.onDelete) code = code.dot("onDelete").call(key.onDelete);
    return key.onUpdate ? code.dot("onUpdate").call(key.onUpdate) : code;
  }
}

function of(table: Expression, keys: readonly (ColumnInfo | string)[]): Expression[] {
  return keys.map((key) => (typeof key === "string" ? sql(key) : table.dot(key.property)));
}
