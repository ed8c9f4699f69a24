import type {
  AssociationDeclaration,
  BelongsToOptions,
  EmbedOptions,
  HasManyOptions,
  HasOneOptions,
  JoinTableOptions,
  PolymorphicOptions,
  StoredType,
  UnionThroughOptions,
} from "./associations.js";
import type { Access, AccessRule, OrderBy, OwnerColumn, ScopeWhere, Where } from "./filters.js";
import type { Callbacks, Validations, Validator } from "./lifecycle.js";
import type { RequestTools } from "./records.js";
import type { SearchOptions } from "./search.js";
import type { SqlDeclaration, SqlOptions } from "./sql-fields.js";
import type { ColumnName, ModelName, OneOrMany, RowOf, Typing, Untyped } from "./typing.js";

/** Text for the GraphQL schema. */
export interface Documented {
  /** What clients read of it in the schema. */
  description?: string;
  /** Why clients should stop using it. */
  deprecated?: string;
}

/** How clients see a column, association, delegate or computed field. */
export interface FieldOptions<T extends Typing, M> extends Documented {
  /** Its name in GraphQL. Declarations and server code keep the original. */
  name?: string;
  /** Leaves it out of the GraphQL schema. */
  hidden?: boolean;
  /** Leaves it out of inputs. */
  readonly?: boolean;
  /** Lets a create input omit a NOT NULL column that a callback or a request's scope fills. */
  optional?: boolean;
  /** Where denied, the field is `null`, also to filters, orders and aggregates. */
  read?: AccessRule<T, M>;
  /** Where denied, an input that names the field is `FORBIDDEN`. */
  write?: AccessRule<T, M>;
}

/** The root fields and mutations that a model gets. */
export type Operation =
  | "find"
  | "findBy"
  | "list"
  | "connection"
  | "aggregate"
  | "create"
  | "update"
  | "upsert"
  | "delete"
  | "restore"
  | "createMany"
  | "updateMany"
  | "deleteMany";

/** What `m.scope()` returns. */
export interface ScopeDeclaration {
  /** The column whose type the argument has. */
  readonly argumentLike: string;
  /** Gives the `where` for an argument. */
  build(argument: unknown, context: unknown): unknown;
}

/** Columns as `true`, and associations as `true` (every column) or as the needs of their rows. */
export interface Needs {
  /** `true`, or for an association what its rows need. */
  readonly [columnOrAssociation: string]: true | Needs;
}

type Loaded<Row, N> = { [K in keyof N]: K extends keyof Row ? Row[K] : unknown };

/** The options of `m.computed`. */
export interface ComputedOptions<T extends Typing, Row, N, Args> extends Documented {
  /** A GraphQL type, such as `"String!"` or `"[Post!]!"`. */
  type: string;
  /** Each argument's GraphQL type. */
  args?: Readonly<Record<string, string>>;
  /** What `resolve` reads. It is loaded with the rest of the query, under the caller's row rules. */
  needs: N;
  /** Gives the value, or a promise of it. For a model's type, a row or its key. */
  resolve(row: Row, args: Args, tools: RequestTools<T>): unknown;
}

/** What `m.computed()` returns. */
export type ComputedDeclaration = ComputedOptions<Untyped, unknown, Needs, unknown>;

/** The `m` of `app.model`. */
export interface Macros<T extends Typing, Owner> {
  /** The owner holds the key of one parent. */
  belongsTo<M extends ModelName<T>>(target: M, options?: BelongsToOptions<T, Owner, M>): AssociationDeclaration;
  /** The owner holds the type and key of one parent, which may be of several models. */
  belongsToPolymorphic(options?: PolymorphicOptions<T, Owner>): AssociationDeclaration;
  // The usual overload comes last, since that is the one whose error TypeScript reports.
  /** The first parent, of whatever model, that a through to a polymorphic source leads to. */
  hasOne(options: Omit<UnionThroughOptions, "limit">): AssociationDeclaration;
  /** The first row that holds the owner's key, or that other associations lead to. */
  hasOne<M extends ModelName<T>>(target: M, options?: HasOneOptions<T, Owner, M>): AssociationDeclaration;
  /** The parents, of whatever model, that a through to a polymorphic source leads to. */
  hasMany(options: UnionThroughOptions): AssociationDeclaration;
  /** The rows that hold the owner's key, or that other associations lead to. */
  hasMany<M extends ModelName<T>>(target: M, options?: HasManyOptions<T, Owner, M>): AssociationDeclaration;
  /** A many-to-many over a join table that has no model. */
  hasAndBelongsToMany<M extends ModelName<T>>(target: M, options?: JoinTableOptions<T, M>): AssociationDeclaration;
  /** One of the app's `documents`, stored as an object in a JSON column. */
  embedsOne(document: ModelName<T>, options?: EmbedOptions<T, Owner>): AssociationDeclaration;
  /** A list of one of the app's `documents`, stored as an array in a JSON column. */
  embedsMany(document: ModelName<T>, options?: EmbedOptions<T, Owner>): AssociationDeclaration;
  /** The owner's column, as a value in an association's `where`. */
  owner(column: ColumnName<T, Owner>): OwnerColumn;
  /** A named scope that takes an argument of the same type as `column`. */
  scope<C extends ColumnName<T, Owner>>(
    column: C,
    where: (argument: NonNullable<RowOf<T, Owner>[C]>, context: T["context"]) => Where<T, Owner>,
  ): ScopeDeclaration;
  /** A field that code works out. */
  computed<const N extends Needs, Row = Loaded<RowOf<T, Owner>, N>, Args = Record<string, unknown>>(
    options: ComputedOptions<T, Row, N, Args>,
  ): ComputedDeclaration;
  /** A field that Postgres works out. It can be filtered, sorted, summed and grouped as a column can. */
  sql<Args extends string = never>(options: SqlOptions<T, Owner, Args>): SqlDeclaration;
}

/** An object that a function returns gets no excess property check, so a wrong key is given a type nothing fits. */
type Known<K, Names, Value> = Value &
  (K extends Names ? unknown : `${K & string} is no column or member of this model`);

/** What a subtype inherits is declared in another call, so its names are checked only at the start. */
type MemberName<T extends Typing, M, Members> =
  | ColumnName<T, M>
  | NoInfer<Members>
  | (T extends { subtypes: infer Subtypes } ? (M extends Subtypes ? string : never) : never);

/** What a model declares. `Members`, `Validated` and `Configured` are inferred, so that their keys are checked. */
export interface ModelOptions<
  T extends Typing,
  M,
  Members extends string = string,
  Validated extends string = string,
  Configured extends string = string,
> extends Documented {
  /** Each association's name, with what a macro such as `m.hasMany` returns. */
  associations?: { readonly [K in Members]?: AssociationDeclaration };
  /** Shows a column of a to-one association as this model's own. `field` defaults to the key. */
  delegate?: { readonly [K in Members]?: { to: string; field?: string } };
  /** Each computed field's name, with what `m.computed` or `m.sql` returns. */
  computed?: { readonly [K in Members]?: ComputedDeclaration | SqlDeclaration };
  /** Named conditions, which become fields of the model's `where`. */
  scopes?: Readonly<Record<string, ScopeWhere<T, M> | ScopeDeclaration>>;
  /** Full-text search: `search` in the model's `where`, and `relevance` in its `orderBy`. */
  search?: SearchOptions<T, M>;
  /** Applies wherever the model appears. Its equalities fill creates. */
  defaultScope?: { where?: ScopeWhere<T, M>; orderBy?: OrderBy<T, M> };
  /** Renames, hides, guards or describes columns, associations, delegates and computed fields. */
  fields?: { readonly [K in Configured]: Known<K, MemberName<T, M, Members>, FieldOptions<T, M>> };
  /** Who may read and write which rows. An action that it leaves out takes the parent type's or the app's rule. */
  access?: Access<T, M>;
  /** In production, keeps the app's and a parent type's `read` rule from opening this model and its subtypes. */
  holdReads?: boolean;
  /** In production, keeps the app's and a parent type's write rules from opening this model and its subtypes. */
  holdWrites?: boolean;
  /** Validations by column or association. */
  validates?: {
    readonly [K in Validated]: Known<
      K,
      MemberName<T, M, Members>,
      OneOrMany<Validations<T, M, K extends keyof RowOf<T, M> ? RowOf<T, M>[K] : unknown>>
    >;
  };
  /** Validations of the whole row, or of several records together. */
  validate?: OneOrMany<Validator<T, M>>;
  /** Code that runs around each row's create, update and delete. */
  callbacks?: Callbacks<T, M>;
  /** Columns that count 1, 2, 3 among the rows with the same values in `scope`. */
  sequence?: { readonly [C in ColumnName<T, M>]?: { scope: readonly ColumnName<T, M>[]; start?: number } };
  /** Columns that hold a row's place, with no gap or repeat, among the rows with the same values in `scope`. */
  ordered?: { readonly [C in ColumnName<T, M>]?: { scope?: readonly ColumnName<T, M>[]; start?: number } };
  /** The timestamp column that a delete sets, in place of removing the row. */
  softDelete?: ColumnName<T, M>;
  /** The key of a view, or of a table whose Drizzle declaration has none or another. */
  primaryKey?: OneOrMany<ColumnName<T, M>>;
  /** Lets a create input choose a primary key that has a default. */
  clientKeys?: boolean;
  /** What type columns hold for this model, such as `"Wiki::Page"`. By default its name. */
  storedAs?: StoredType;
  /** The column that tells subtypes apart. By default `type`. */
  inheritanceColumn?: ColumnName<T, M>;
  /** By default the columns `created_at` and `updated_at`, where they exist. */
  timestamps?: false | { created?: ColumnName<T, M>; updated?: ColumnName<T, M> };
  /** By default the column `lock_version`, where it exists. */
  lockVersion?: false | ColumnName<T, M>;
  /** The words that root fields and mutations are made of, in place of Rails' inflections. */
  names?: { singular?: string; plural?: string };
  /** Gives a root field or mutation another name, or leaves it out for `false`. */
  operations?: { readonly [O in Operation]?: string | false };
  /** Leaves the model, and every association to it, out of the GraphQL schema. */
  hidden?: boolean;
}

/** What `app.model` returns. */
export interface ModelDeclaration {
  /** The model's name. */
  readonly model: string;
  /** What it declares. */
  readonly options: ModelOptions<Untyped, string>;
}
