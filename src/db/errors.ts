/** The fields of Postgres' error message that tell what a statement broke. */
export interface Diagnostics {
  readonly code: string;
  readonly message: string;
  readonly detail?: string;
  readonly table?: string;
  readonly column?: string;
  readonly constraint?: string;
}

/** Postgres refused a statement. Both drivers report it in this form. */
export class DatabaseError extends Error {
  override readonly name = "DatabaseError";

  constructor(readonly diagnostics: Diagnostics) {
    super(diagnostics.message);
  }
}

/** The database cannot be reached, or the connection broke. */
export class DatabaseUnavailable extends Error {
  override readonly name = "DatabaseUnavailable";
}
