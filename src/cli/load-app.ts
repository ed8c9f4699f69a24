import { existsSync } from "node:fs";
import type { PostgresOptions } from "../db/postgres.js";
import { type Api, buildApi } from "../graphql/api.js";
import type { AppSchema } from "../model/declare/app.js";
import { describeMistake } from "../model/mistakes.js";
import { resolveOptions, type Settings } from "../server/options.js";
import { Failure } from "./failure.js";
import { rejectForgottenModels } from "./forgotten-models.js";
import { importFile } from "./import-file.js";
import { warn, yellow } from "./terminal.js";

export interface LoadedApp {
  readonly api: Api;
  readonly options: Settings;
}

/** Runs the schema file and checks what it declares. */
export async function loadApp(file: string): Promise<LoadedApp> {
  if (!existsSync(file)) {
    throw new Failure(
      `There is no schema file at ${file}.\n` +
        "Name it with --schema, start a project with `hasmany init`, or read a database with `hasmany pull`.",
    );
  }
  const { default: schema, server = {}, ...otherExports } = await importFile(file);
  if (!isAppSchema(schema)) {
    throw new Failure(`${file} does not export a schema.\nEnd it with \`export default app.schema([...])\`.`);
  }
  if (typeof server !== "object" || server === null) {
    throw new Failure(`The \`server\` export of ${file} is not an object.\nWrite \`export const server = { ... }\`.`);
  }
  const api = buildApi(schema);
  rejectForgottenModels(api.catalog, file, otherExports);
  return { api, options: resolveOptions(server) };
}

export function poolOptions({ database, limits }: Settings): Omit<PostgresOptions, "url"> {
  return { ...database, statementMs: limits.statementMs };
}

export function printWarnings({ warnings }: Api): void {
  for (const warning of warnings) warn(yellow(`${describeMistake(warning)}\n`));
}

function isAppSchema(value: unknown): value is AppSchema {
  return typeof value === "object" && value !== null && "app" in value && "declarations" in value;
}
