import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { DEFAULT_TABLE } from "../db/migrations/history.js";
import type { MigrationSource } from "../db/migrations/migrate.js";
import type { AppOptions } from "../model/declare/app.js";
import { describeFailure, Failure } from "./failure.js";
import { importFile } from "./import-file.js";
import { warn, yellow } from "./terminal.js";

const FILES = ["ts", "js", "json", "mts", "mjs", "cts", "cjs"].map((extension) => `drizzle.config.${extension}`);
const DEFAULT_FOLDER = "drizzle";

/** A `migrations` option, unless it is plainly one with nothing but a `prefix`. */
const MAY_NAME_TABLE =
  /\bmigrations["']?\s*:(?!\s*\{\s*(["']?prefix["']?\s*:\s*["'`]\w+["'`]\s*,?\s*)?\})|[{,]\s*migrations\s*[,}]/;

/** A deployment seldom has drizzle-kit installed, and this is all that a config takes from it. */
const virtualModules = { "drizzle-kit": { defineConfig: (config: unknown) => config } };

/** Where drizzle-kit keeps the migrations and their progress, unless `folder` says otherwise. */
export async function findMigrations(folder?: string): Promise<MigrationSource> {
  const file = FILES.find(existsSync);
  const config = file && (await loadConfig(file));
  const setting = (...path: string[]) => {
    const value = path.reduce<unknown>((parent, key) => Reflect.get(Object(parent), key), config);
    if (value === undefined || (typeof value === "string" && value)) return value;
    throw new Failure(`\`${path.join(".")}\` in ${file} is not a name.\nWrite it as a string, or remove it.`);
  };
  const out = setting("out") ?? DEFAULT_FOLDER;
  return {
    // A build may have copied the migrations to the default folder.
    folder: folder ?? [out, DEFAULT_FOLDER].find(existsSync) ?? out,
    schema: setting("migrations", "schema") ?? DEFAULT_TABLE.schema,
    table: setting("migrations", "table") ?? DEFAULT_TABLE.table,
  };
}

/** The `casing` of the project's config, or else of the nearest one above the tables' file. */
export async function findCasing(project: string, tablesFile: string): Promise<AppOptions["casing"]> {
  const folders = [project];
  for (let at = dirname(resolve(tablesFile)); at.startsWith(resolve(project) + sep); at = dirname(at)) folders.push(at);
  const file = folders.flatMap((folder) => FILES.map((name) => join(folder, name))).find(existsSync);
  if (!file) return undefined;
  const casing = await runConfig(file).then(
    (config): unknown => Reflect.get(Object(config), "casing"),
    // A config often throws without its environment.
    (error) => {
      const text = readFileSync(file, "utf8").replace(/^\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gm, "");
      const written = /\bcasing["']?\s*:\s*["'`](\w+)["'`]/.exec(text)?.[1];
      if (!written && /\bcasing\b|\.\.\./.test(text)) {
        warn(yellow(`${describeFailure(error)}\nGoing on without its \`casing\`.`));
      }
      return written;
    },
  );
  return casing === "snake_case" || casing === "camelCase" ? casing : undefined;
}

async function loadConfig(file: string): Promise<unknown> {
  try {
    return await runConfig(file);
  } catch (error) {
    const cause = describeFailure(error);
    // With the wrong table, every migration would run again.
    if (MAY_NAME_TABLE.test(readFileSync(file, "utf8"))) {
      throw new Failure(`${cause}\nMend it, since it says which table records the migrations.`);
    }
    warn(yellow(`${cause}\nGoing on without it.`));
    return undefined;
  }
}

async function runConfig(file: string): Promise<unknown> {
  const environment = { ...process.env };
  const { exit } = process;
  // A config often ends the process when one of its variables is unset.
  process.exit = () => {
    throw new Error("It calls process.exit.");
  };
  try {
    const exported = await importFile(file, { virtualModules, moduleCache: false });
    return exported.default ?? exported;
  } finally {
    process.exit = exit;
    // A config that loads an env file of its own must not choose the database.
    for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
    Object.assign(process.env, environment);
  }
}
