import { type FSWatcher, readdirSync, watch } from "node:fs";
import { join } from "node:path";

const SOURCE = /^[^.].*\.([cm]?[jt]sx?|json|sql)$/;
/** An editor's save is several events, and a checkout is many saves. */
const SETTLE_MS = 80;

/** Calls `onChange` after source files change, never twice at once. Directories are watched, since editors replace files. */
export function watchSources(directories: () => Iterable<string>, onChange: () => Promise<void>): () => Promise<void> {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let stopped = false;

  function changed(_event: string, name: string | null): void {
    // A name with no extension may be a new directory.
    if (name?.includes(".") && !SOURCE.test(name)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      running = running.then(rewatch).then(onChange).then(rewatch);
    }, SETTLE_MS);
  }

  function rewatch(): void {
    const previous = watchers;
    watchers = stopped ? [] : [...new Set(directories())].flatMap(watchIfPresent);
    for (const watcher of previous) watcher.close();
  }

  function watchIfPresent(directory: string): FSWatcher[] {
    try {
      return [watch(directory, changed).on("error", () => {})];
    } catch (error) {
      if (error instanceof Error && "code" in error && error.code === "ENOENT") return [];
      throw error;
    }
  }

  rewatch();
  return async () => {
    stopped = true;
    clearTimeout(timer);
    rewatch();
    await running;
  };
}

/** A directory and those inside it, apart from packages and hidden ones. */
export function directoryTree(directory: string): string[] {
  try {
    const inside = readdirSync(directory, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
      .flatMap((entry) => directoryTree(join(directory, entry.name)));
    return [directory, ...inside];
  } catch {
    return [];
  }
}
