/** The fields of Postgres' error message that tell what a statement broke. */
export interface Diagnostics {
  readonly code: string;
  readonly message: string;
  readonly detail?: string;
  readonly severity?: string;
  readonly hint?: string;
  readonly position?: string;
  readonly where?: string;
  readonly schema?: string;
  readonly dataType?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
  /** The function in Postgres that raised it, which unlike the message is the same in every language. */
  readonly routine?: string;
}

const DRIVER_NAMES: Readonly<Record<string, keyof Diagnostics>> = {
  code: "code",
  severity: "severity",
  detail: "detail",
  hint: "hint",
  position: "position",
  where: "where",
  schema_name: "schema",
  table_name: "table",
  column_name: "column",
  data_type_name: "dataType",
  constraint_name: "constraint",
  routine: "routine",
};

/** Postgres refused a statement. Both drivers report it in this form. */
export class DatabaseError extends Error {
  override readonly name = "DatabaseError";

  /** The SQLSTATE. */
  declare readonly code: string;

  constructor(
    readonly diagnostics: Diagnostics,
    options?: ErrorOptions,
  ) {
    super(diagnostics.message, options);
    // App code reads the fields by the names of postgres.js. They are not listed, as `diagnostics` is.
    for (const [name, field] of Object.entries(DRIVER_NAMES)) {
      Object.defineProperty(this, name, { value: diagnostics[field], writable: true, configurable: true });
    }
  }

  /** A migration changed what a prepared statement returns. */
  get stalePlan(): boolean {
    return this.diagnostics.routine === "RevalidateCachedQuery";
  }

  /** Running the whole transaction again may succeed: a deadlock, a serialization failure or a stale plan. */
  get retryable(): boolean {
    return this.diagnostics.code === "40001" || this.diagnostics.code === "40P01" || this.stalePlan;
  }
}

/** The database cannot be reached, or the connection broke. */
export class DatabaseUnavailable extends Error {
  override readonly name = "DatabaseUnavailable";
}

/** The embedded database or a migration cannot go on. The message gives the cause and the remedy. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

/** The `code` that Node or a driver gives an error, such as `EADDRINUSE`. */
export function systemCodeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
