// What the admin page is told of the models. The page imports these types, so this file imports nothing.

/** The models that one caller may use, under their names in the GraphQL schema. */
export interface Manifest {
  /** Where the API is, relative to the page or from the root. */
  readonly endpoint: string;
  /** Whether queries can be subscriptions too. */
  readonly isLive: boolean;
  readonly models: readonly AdminModel[];
}

export interface AdminModel {
  /** Its GraphQL type, which is an interface if it has subtypes. */
  readonly name: string;
  /** In words, such as "Line item" and "Line items". */
  readonly title: string;
  readonly pluralTitle: string;
  /** The name that stands for it in a union's filters and inputs. */
  readonly member: string;
  readonly description?: string;
  readonly isDocument: boolean;
  readonly supertype?: string;
  readonly subtypes: readonly string[];
  /** The `__typename` of a row that is of no subtype. */
  readonly objectType: string;
  /** The fields of its primary key. Empty if it has none that clients see. */
  readonly key: readonly string[];
  /** The fields that name a row to a person, best first. Empty where only its key can. */
  readonly label: readonly string[];
  /** Whether those are parts of one name, such as a first and a last. Otherwise the first that has a value serves. */
  readonly joinsLabel: boolean;
  readonly fields: readonly AdminField[];
  readonly associations: readonly AdminAssociation[];
  /** The root fields that the app has and that this caller's rules do not wholly deny. */
  readonly operations: Readonly<Partial<Record<AdminOperation, string>>>;
  /** The names of its input types. */
  readonly inputs: Readonly<Partial<Record<"where" | "orderBy" | "create" | "update" | "key" | "groupBy", string>>>;
  readonly hasSearch: boolean;
  /** Whether a delete only stamps the row, and the root lists take `deleted: true`. */
  readonly isSoftDeleted: boolean;
  /** The field that numbers its rows in ordered lists, and those that the rows of one list share. */
  readonly position?: { readonly field: string; readonly scope: readonly string[] };
  readonly lockVersion?: string;
}

export type AdminOperation =
  | "find"
  | "list"
  | "connection"
  | "aggregate"
  | "create"
  | "createMany"
  | "update"
  | "updateMany"
  | "delete"
  | "deleteMany"
  | "restore";

export interface AdminField {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  /** A scalar's standard name (`ID`, `String`, `Int`, `DateTime` and so on, whatever `typeNames` says), or `Enum`. */
  readonly scalar: string;
  /** The name of that scalar or enum in the schema. */
  readonly typeName: string;
  /** An enum's values. */
  readonly values?: readonly string[];
  /** How many lists lie around the scalar. */
  readonly dimensions: number;
  readonly isNullable: boolean;
  /** Whether it is unbounded text that is likely to be long. */
  readonly isLong: boolean;
  /** The operators of its filter. None if it cannot be filtered, sorted or grouped by. */
  readonly operators: readonly string[];
  /** Whether an index that Drizzle declares starts with it. */
  readonly isIndexed: boolean;
  /** Where this caller may give it. */
  readonly create: "required" | "optional" | "no";
  readonly update: boolean;
  /** The parent association whose key or type it holds. */
  readonly holds?: string;
  /** Set where this caller may give it but not read it, so that it is always null. Only forms show it. */
  readonly isWriteOnly?: boolean;
  /** Set where app code works it out, which may be slow. */
  readonly isComputed?: boolean;
}

export interface AdminAssociation {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly macro: string;
  readonly many: boolean;
  /** The models that it leads to, of those in the manifest. */
  readonly targets: readonly string[];
  /** Whether its rows are a union, so that filters and inputs name a member. */
  readonly isUnion: boolean;
  /** Which rows hold the link. Undefined where it is read-only. */
  readonly heldBy?: "owner" | "target" | "join" | "document";
  /** The fields that hold the link, on the side that has them, with the fields on the other side that they point at. */
  readonly pairs: readonly { readonly owner: string; readonly target: string }[];
  /** The target's association back to the owner, which a child's form leaves out. */
  readonly inverse?: string;
  readonly through: readonly string[];
  readonly isRecursive: boolean;
  /** Whether a scope or a list's limit keeps only some of the rows that its keys lead to. */
  readonly isScoped: boolean;
  /** Whether it shows the first of several rows, all of which `disconnect` and `dependent` reach. */
  readonly picksOne: boolean;
  /** Whether `<name>Connection` exists. `<name>Aggregate` does for every list. */
  readonly hasConnection: boolean;
  /** The verbs of its nested input that this caller may use. */
  readonly verbs: readonly string[];
  readonly isRequired: boolean;
  readonly dependent?: "destroy" | "deleteAll" | "nullify" | "restrict";
}
