/** What makes Postgres print values in one way and in full, whatever the role or the database has set. */
export const PRINT_SETTINGS: Readonly<Record<string, string>> = { extra_float_digits: "3", IntervalStyle: "postgres" };

/** Makes settings for the session, or only for the current transaction. */
export function settingsSql(settings: Readonly<Record<string, string>>, isLocal: boolean): string {
  const calls = Object.entries(settings).map(([name, value]) => `set_config('${name}', '${value}', ${isLocal})`);
  return `select ${calls.join(", ")}`;
}

/** PgBouncer lets a connection start with only the few settings that it keeps track of. */
export function refusesSettings(error: unknown): boolean {
  return error instanceof Error && error.message.startsWith("unsupported startup parameter");
}
