import { basename, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { describeFailure } from "./failure.js";
import { warn, yellow } from "./terminal.js";

export interface Sources {
  /** Directories that are watched with all that is inside them, apart from packages and hidden files. */
  readonly trees: readonly string[];
  /** Directories whose own files are watched. It is asked again after each change, and those once given stay. */
  directories(): readonly string[];
}

const SOURCE = /\.([cm]?[jt]sx?|json|sql)$/;
/** An editor's save is several events, and a checkout is many saves. */
const SETTLE_MS = 80;

/** Calls `onChange` after source files change, never twice at once. Resolves to the function that stops it. */
export async function watchSources(sources: Sources, onChange: () => Promise<void>): Promise<() => Promise<void>> {
  const watchers = new Set<FSWatcher>();
  const watched = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let stopped = false;

  function changed(): void {
    clearTimeout(timer);
    if (stopped) return;
    timer = setTimeout(() => {
      running = running.then(onChange).then(() => add(sources.directories(), 0));
    }, SETTLE_MS);
  }

  async function add(directories: readonly string[], depth?: number): Promise<void> {
    const roots = [...new Set(directories.map((directory) => resolve(directory)))].filter((root) => !watched.has(root));
    for (const root of roots) watched.add(root);
    await Promise.all(roots.map((root) => watchRoot(root, depth)));
  }

  function watchRoot(root: string, depth: number | undefined): Promise<void> {
    const watcher = watch(root, {
      depth,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // A root that is missing is awaited in the directories above it, whatever they are called.
      ignored: (path, stats) => !root.startsWith(resolve(path)) && isIrrelevant(basename(path), stats?.isFile()),
    });
    watchers.add(watcher);
    // chokidar awaits a root that is missing at its start, but not one that goes missing later, as in a checkout.
    watcher.on("unlinkDir", async (path) => {
      if (resolve(path) !== root || !watchers.delete(watcher)) return;
      await watcher.close();
      if (!stopped) await watchRoot(root, depth).then(changed);
    });
    watcher.on("add", changed).on("change", changed).on("unlink", changed);
    watcher.on("error", (error) => warn(yellow(`Changes in ${root} may go unseen: ${describeFailure(error)}`)));
    return new Promise((ready) => watcher.once("ready", ready));
  }

  await add(sources.trees);
  await add(sources.directories(), 0);
  return async () => {
    stopped = true;
    clearTimeout(timer);
    await running;
    await Promise.all([...watchers].map((watcher) => watcher.close()));
  };
}

function isIrrelevant(name: string, isFile = false): boolean {
  return name.startsWith(".") || name === "node_modules" || (isFile && !SOURCE.test(name));
}
