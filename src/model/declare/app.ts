import type { QuerySchema } from "../../drizzle/database/types.js";
import type { PgTable } from "../../drizzle/types.js";
import type { Access } from "./filters.js";
import type { Macros, ModelDeclaration, ModelOptions } from "./model.js";
import type { Drizzle, JobTools, RequestTools, Tools } from "./records.js";
import type { DocumentColumns, EnumValues, ModelName, ModelSource, Typing, Untyped } from "./typing.js";

/** What the `context` function learns of a request. */
export interface ContextSource<Db = Drizzle> {
  /** The request's HTTP headers, by lower-case name. */
  readonly headers: { get(name: string): string | null | undefined };
  /** Drizzle, for looking up the caller. No access rules apply. */
  readonly db: Db;
}

/** The options of `defineApp`. */
export interface AppOptions<
  Tables = Record<string, ModelSource>,
  Subtypes = Record<string, string>,
  Documents = Record<string, DocumentColumns>,
  Enums = Record<string, Record<string, EnumValues | undefined> | undefined>,
  Context = unknown,
  // With named tables, the same default as that of `AppTyping`.
  DbSchema = string extends keyof Tables ? object | undefined : undefined,
> {
  /** Each model's name, with its Drizzle table or view. */
  tables: Tables;
  /** Single-table inheritance: each subtype's name, with the model it extends. */
  subtypes?: Subtypes;
  /** Objects embedded in JSON columns: each one's name, with Drizzle columns for its keys. */
  documents?: Documents;
  /** Text and integer columns that hold an enum, by base model and column. */
  enums?: Enums;
  /** The tables among which `hasAndBelongsToMany` looks for its own. */
  joinTables?: readonly PgTable[];
  /** Runs once for each request. Rules, scopes, callbacks and resolvers receive what it returns. */
  context?: (request: NoInfer<ContextSource<Drizzle<QuerySchema<Tables, DbSchema>>>>) => Context | Promise<Context>;
  /** A denied write is `UNAUTHENTICATED` when this returns false, and otherwise `FORBIDDEN`. */
  authenticated?: (context: Context) => boolean;
  /** The rules for whatever a model's own `access` does not name. */
  access?: Access<Omit<Untyped, "context"> & { context: Context }, string>;
  /** Words that Rails' inflections get wrong, in snake case. `irregular` maps a singular to its plural. */
  inflections?: { irregular?: Readonly<Record<string, string>>; uncountable?: readonly string[] };
  /** Drizzle's `casing` option, if the tables rely on it. */
  casing?: "snake_case" | "camelCase";
  /** For `db.query`: the Drizzle schema with its `relations()`, or on Drizzle 1.0 the result of `defineRelations`. */
  dbSchema?: DbSchema;
  /** Other names for generated GraphQL types, such as `{ UserConnection: "UserPage" }`. */
  typeNames?: Readonly<Record<string, string>>;
  /** Encrypts the cursors of a connection that sorts by a hidden or guarded column. */
  cursorSecret?: string;
}

/** Declared as a method, so that a resolver may name the types of its parent and arguments. */
type Resolver<T extends Typing> = {
  resolve(parent: unknown, args: unknown, tools: RequestTools<T>): unknown;
}["resolve"];

/** Custom queries, mutations and types. */
export interface ExtensionOptions<T extends Typing> {
  /** SDL, such as `extend type Query { popular: [Post!]! }`. */
  typeDefs: string;
  /** By type and field. Where a field's type is a model, return rows or keys: the selection is loaded from there. */
  resolvers: Readonly<Record<string, Readonly<Record<string, Resolver<T>>>>>;
}

/** What `app.extend` returns. */
export type Extension = ExtensionOptions<Untyped>;

/** What `app.seed` returns: the default export of `seed.ts`. */
export type Seed = (tools: Tools<Untyped>) => unknown;

/** The options of `app.schema`. */
export interface SchemaOptions {
  /** Adds Relay's `Node` interface, a global `nodeId` and the `node` root field. */
  relay?: boolean;
  /** Serves the API as an Apollo Federation 2 subgraph. */
  federation?: boolean;
  /** Serves every generated root field as a live query. `pollMs`, by default 5,000, is how often all are checked. */
  subscriptions?: boolean | { pollMs?: number };
}

/** What `app.schema` returns: the default export of the schema file. It is checked when it is served or printed. */
export interface AppSchema<T extends Typing = Typing> {
  /** What `defineApp` was given. */
  readonly app: AppOptions;
  /** The models and extensions that `app.schema` was given. */
  readonly declarations: readonly (ModelDeclaration | Extension)[];
  /** The options that `app.schema` was given. */
  readonly options: SchemaOptions;
  /** Carries the app's types. It has no value. */
  readonly typing?: T;
}

/** What `defineApp` returns. */
export interface App<T extends Typing> {
  /** Declares a model's associations and behaviour. A table with nothing to declare needs no call. */
  model<M extends ModelName<T>, Members extends string = never, V extends string = never, F extends string = never>(
    name: M,
    declare: (m: NoInfer<Macros<T, M>>) => ModelOptions<T, M, Members, V, F>,
  ): ModelDeclaration;
  /** Declares associations or other options once, for several models to spread into their own. */
  concern<const Shared>(declare: (m: Macros<T, ModelName<T>>) => Shared): Shared;
  /** Declares custom queries, mutations and types. */
  extend(extension: ExtensionOptions<T>): Extension;
  /** Declares the first rows of the embedded database. It runs in one transaction, with no access rules. */
  seed(seed: (tools: JobTools<T>) => unknown): Seed;
  /** Gathers the models and extensions. */
  schema(declarations: readonly (ModelDeclaration | Extension)[], options?: SchemaOptions): AppSchema<T>;
}
