import type { Migration } from "./files.js";

/** A row of the table in which Drizzle keeps the migrations that ran. Only 1.0 names them. */
export interface Run {
  readonly hash: string;
  readonly when: number;
  readonly name: string | null;
}

export interface MigrationProgress {
  readonly pending: readonly Migration[];
  readonly edited: readonly Migration[];
  /** Those that have no run, and that Drizzle would not run either. */
  readonly skipped: readonly Migration[];
}

type Likeness = (migration: Migration, run: Run) => boolean;

const sameHash: Likeness = (migration, run) => migration.hash === run.hash;

/** 1.0 drops the milliseconds, and tells the migrations of one second apart by name. */
export function sameTime({ when, journal, name }: Migration, run: Run): boolean {
  if (!journal && run.name !== null && run.name !== name) return false;
  return when === run.when || when === toSecond(run.when) || toSecond(when) === run.when;
}

/** From the surest to the least sure. */
const LIKENESSES: readonly Likeness[] = [
  (migration, run) => migration.name === run.name,
  (migration, run) => sameTime(migration, run) && sameHash(migration, run),
  (migration, run) => migration.when === run.when && sameTime(migration, run),
  sameTime,
  sameHash,
];

/** Finds each migration's run, though it may have been edited, renamed or upgraded since. A run counts once. */
export function pairRuns(migrations: readonly Migration[], runs: readonly Run[]): Map<Migration, Run> {
  const pairs = new Map<Migration, Run>();
  const free = [...runs];
  for (const isLike of LIKENESSES) {
    for (const migration of migrations) {
      const index = pairs.has(migration) ? -1 : free.findIndex((run) => isLike(migration, run));
      const [run] = index < 0 ? [] : free.splice(index, 1);
      if (run) pairs.set(migration, run);
    }
  }
  return pairs;
}

export function progressOf(migrations: readonly Migration[], runs: readonly Run[]): MigrationProgress {
  const pairs = pairRuns(migrations, runs);
  const paired = new Set(pairs.values());
  const strays = runs.filter((run) => run.name === null && !paired.has(run));
  // Under 0.x a run stands for all before it, which baselines and squashed histories rely on.
  const isCovered = ({ when, journal }: Migration) => (journal ? runs : strays).some((run) => run.when >= when);
  const unpaired = migrations.filter((migration) => !pairs.has(migration));
  return {
    pending: unpaired.filter((migration) => !isCovered(migration)),
    skipped: unpaired.filter(isCovered),
    edited: [...pairs].filter(([migration, run]) => !sameHash(migration, run)).map(([migration]) => migration),
  };
}

function toSecond(milliseconds: number): number {
  return milliseconds - (milliseconds % 1000);
}
