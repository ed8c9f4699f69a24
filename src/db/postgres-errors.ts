import postgres from "postgres";
import { DatabaseError, DatabaseUnavailable, systemCodeOf } from "./errors.js";

/** Turns whatever postgres.js rejects with into a `DatabaseError` or a `DatabaseUnavailable`. */
export function translateError(error: unknown): Error {
  if (error instanceof postgres.PostgresError && !endsConnection(error)) {
    const { code, message, severity, detail, hint, position, where, routine } = error;
    const names = { table: error.table_name, column: error.column_name, constraint: error.constraint_name };
    const said = { code, message, severity, detail, hint, position, where, routine };
    return new DatabaseError({ ...said, ...names, schema: error.schema_name, dataType: error.data_type_name });
  }
  if (!(error instanceof Error)) return new DatabaseUnavailable(String(error));

  const code = systemCodeOf(error);
  if (code === "MAX_PARAMETERS_EXCEEDED") return new DatabaseError({ code: "54000", message: error.message });
  if (code === "UNSAFE_TRANSACTION") {
    return new DatabaseError({ code: "25000", message: "A statement left a transaction open, which was rolled back." });
  }
  if (code === "QUEUE_TIMEOUT" || code === "57014") {
    return new DatabaseError({ code: "57014", message: "canceling statement due to statement timeout" });
  }
  // A host with several addresses fails with an AggregateError, which has a code and no message.
  return new DatabaseUnavailable(error.message || String(code));
}

function endsConnection(error: postgres.PostgresError): boolean {
  // PgBouncer reports a lost server as a connection exception, with none of Postgres' own fields.
  const fromPooler = error.code.startsWith("08") && error.routine === undefined;
  return fromPooler || error.severity === "FATAL" || error.severity === "PANIC";
}
