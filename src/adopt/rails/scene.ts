import { quoteName } from "../../model/sql-names.js";
import { attempt, Untranslatable } from "../ruby/read-values.js";
import type { Parameter } from "../ruby/values.js";
import { isSecret } from "../secrets.js";
import { arrow, type CodeObject, Expression, name, sql } from "../source/code.js";
import { type ColumnInfo, columnNamed, type TableInfo } from "../structure.js";
import type { Application } from "./application.js";
import type { RecordClass } from "./record-class.js";
import { columnLike, haveOneType } from "./scope-argument.js";
import type { Attribute, ScopeTable } from "./scope-table.js";

export interface ScopeCondition {
  readonly source: ScopeTable;
  readonly where: CodeObject;
  /** Set where Rails knows the condition's column, so that `merge`, `rewhere` and `unscope` can replace it. */
  readonly column?: ColumnInfo;
  /** Whether it says that `column` has one of some values. */
  readonly isEquality?: boolean;
  /** Set where it says that `column` equals this column of the association's owner. */
  readonly ownerColumn?: ColumnInfo;
  /** Whether the NULLs of an outer join with no row could satisfy it. */
  readonly matchesNull: boolean;
  /** Set where they certainly do. It is "never stored" where nothing else does. */
  readonly isNullTest?: "also stored" | "never stored";
}

const POLYMORPHIC: TableInfo = {
  kind: "view",
  schema: "",
  name: "a polymorphic parent",
  visible: false,
  columns: [],
  primaryKey: [],
  indexes: [],
  foreignKeys: [],
};

/** Everything that one scope can refer to. */
export class Scene {
  readonly target: ScopeTable;
  readonly sources: ScopeTable[];
  /** The column that a named scope compares its argument with. */
  argument: ColumnInfo | undefined;
  parameterName: string | undefined;

  constructor(
    readonly app: Application,
    /** Absent where it is a polymorphic parent. */
    target: RecordClass | undefined,
    readonly owner?: RecordClass,
    readonly join?: ScopeTable,
    /** For a subquery: the scope that it is in. */
    readonly outer?: Scene,
  ) {
    this.parameterName = outer?.parameterName;
    this.target = target ? { table: target.model.table, record: target } : { table: POLYMORPHIC };
    this.sources = join ? [this.target, join] : [this.target];
  }

  /** Brings in an association's table, as `joins` and `includes` do. */
  joinTo(from: ScopeTable, association: string): ScopeTable {
    const by = from.record && this.app.reflection(from.record, association);
    if (!by) throw new Untranslatable(`it joins ${association}, which is no association here`);
    let source = this.sources.find(({ joined }) => joined?.from === from && joined.by === by);
    if (!source) {
      source = { table: by.target.model.table, record: by.target, joined: { from, by }, alias: association };
      this.sources.push(source);
    }
    return source;
  }

  tryJoinTo(from: ScopeTable, association: string): ScopeTable | undefined {
    return attempt(
      () => this.joinTo(from, association),
      () => undefined,
    );
  }

  findSource(table: string): ScopeTable | undefined {
    const [named, ...others] = this.sources.filter(
      (source) => table === source.table.name || table === `${source.table.schema}.${source.table.name}`,
    );
    if (named?.joined && others.length > 0) throw new Untranslatable(`it joins ${table} more than once`);
    return named ?? this.sources.find(({ alias }) => alias === table);
  }

  source(table: string): ScopeTable {
    const source = this.findSource(table);
    if (source) return source;
    throw new Untranslatable(
      `it uses ${table}, which is neither its own table nor one that it joins or goes straight through`,
    );
  }

  /** An attribute of `source`, or of another table if written as `table.column`. */
  attribute(written: string, from: ScopeTable): Attribute {
    const dot = written.lastIndexOf(".");
    const source = dot < 0 ? from : this.source(written.slice(0, dot));
    const attribute = written.slice(dot + 1);
    const column = source.record ? source.record.column(attribute) : columnNamed(source.table, attribute);
    if (column) return { source, column };
    throw new Untranslatable(`${source.table.name} has no column ${attribute}`);
  }

  /** A `sql` template over one table. TypeScript knows the columns of the target alone, so others go by SQL name. */
  fragment(source: ScopeTable, parts: readonly (string | Expression | ColumnInfo)[]): Expression {
    const t = name("t");
    const isTyped = source === this.target && !this.outer;
    const template = parts.flatMap((part) => {
      if (typeof part === "string" || part instanceof Expression) return part;
      return isTyped ? t.dot(part.property) : [t, `.${quoteName(part.name)}`];
    });
    return arrow("t", sql(...template), isTyped ? {} : { takes: "SQLWrapper" });
  }

  /** Whether a condition that is merged in takes the place of an earlier one. Until Rails 7, only equalities did. */
  replaces(later: ScopeCondition, earlier: ScopeCondition): boolean {
    const { source, column } = later;
    if (!column || !isAbout(earlier, { source, column })) return later === earlier;
    return (this.app.config.version ?? 0) >= 7 || Boolean(later.isEquality && earlier.isEquality);
  }

  /** What stands for a scope's parameter where it is compared with an attribute. */
  parameter(parameter: Parameter, compared: Attribute | undefined): Expression {
    if (this.outer) return this.outer.parameter(parameter, compared);
    if (parameter.role === "owner") return name("m").dot("owner").call(this.ownerColumn(parameter).property);
    const { record, table } = this.target;
    const isOwn = compared && table.columns.includes(compared.column);
    const column = isOwn ? compared.column : compared && columnLike(compared, this.target, this.app);
    const earlier = this.argument ?? column;
    const isEnum = (it: ColumnInfo) => record?.enums.has(it.name);
    if (
      !column ||
      !earlier ||
      (earlier !== column &&
        (!haveOneType(earlier, column) || isEnum(earlier) || isEnum(column) || isSecret(this.app.draft, table, column)))
    ) {
      throw new Untranslatable("the type of its argument cannot be told from one of the model's columns");
    }
    this.argument = earlier;
    return name("value");
  }

  ownerColumn({ attribute = "id" }: Parameter): ColumnInfo {
    const [key, ...others] = attribute === "id" && this.owner ? this.owner.primaryKey : [];
    const column = key && others.length === 0 ? key : this.owner?.findColumn(attribute);
    if (column) return column;
    throw new Untranslatable(`it uses the owner's ${attribute}, which is no column`);
  }
}

/** Whether Rails knows a condition to be on an attribute. A table that is joined to itself has each column twice. */
export function isAbout(condition: ScopeCondition, { source, column }: Attribute): boolean {
  return condition.column === column && condition.source.joined?.by === source.joined?.by;
}

/** All of the conditions, in one object where their keys allow. */
export function allOf(conditions: readonly CodeObject[]): CodeObject {
  const keys = conditions.flatMap((condition) => Object.keys(condition));
  return new Set(keys).size === keys.length ? Object.assign({}, ...conditions) : { AND: conditions };
}

export function anyOf(conditions: readonly CodeObject[]): CodeObject {
  const [only, ...others] = conditions;
  return only && others.length === 0 ? only : { OR: conditions };
}

/** One condition made of several, which must be on one table. */
export function combine(parts: readonly ScopeCondition[], join: typeof allOf, fallback: ScopeTable): ScopeCondition {
  const source = parts[0]?.source ?? fallback;
  if (parts.some((part) => part.source !== source)) {
    throw new Untranslatable("one of its conditions spans several tables");
  }
  const column = parts.every((part) => part.column === parts[0]?.column) ? parts[0]?.column : undefined;
  return {
    source,
    column,
    where: join(parts.map(({ where }) => where)),
    matchesNull: parts.some((part) => part.matchesNull),
  };
}
