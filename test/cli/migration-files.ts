/** A drizzle-kit folder with one migration for each text. */
export function migrationFiles(...sources: string[]): Record<string, string> {
  const entries = sources.map((_, idx) => ({ idx, tag: `000${idx}_step`, when: 1_700_000_000_000 + idx }));
  return {
    "drizzle/meta/_journal.json": JSON.stringify({ entries }),
    ...Object.fromEntries(entries.map(({ idx, tag }) => [`drizzle/${tag}.sql`, sources[idx]])),
  };
}
