import { existsSync } from "node:fs";
import { type Api, buildApi } from "../graphql/api.js";
import type { AppSchema } from "../model/declare/app.js";
import { describeMistake } from "../model/mistakes.js";
import type { ServerOptions } from "../server/options.js";
import { Failure } from "./failure.js";
import { importFile } from "./import-file.js";
import { warn, yellow } from "./terminal.js";

export interface LoadedApp {
  readonly api: Api;
  readonly server: ServerOptions;
}

/** Runs the schema file and checks what it declares. */
export async function loadApp(file: string): Promise<LoadedApp> {
  if (!existsSync(file)) {
    throw new Failure(
      `There is no schema file at ${file}.\n` +
        "Name it with --schema, start a project with `hasmany init`, or read a database with `hasmany pull`.",
    );
  }
  const { default: schema, server = {} } = await importFile(file);
  if (!isAppSchema(schema)) {
    throw new Failure(`${file} does not export a schema.\nEnd it with \`export default app.schema([...])\`.`);
  }
  if (typeof server !== "object" || server === null) {
    throw new Failure(`The \`server\` export of ${file} is not an object.\nWrite \`export const server = { ... }\`.`);
  }
  return { api: buildApi(schema), server };
}

export function printWarnings({ catalog }: Api): void {
  for (const warning of catalog.warnings) warn(yellow(`${describeMistake(warning)}\n`));
}

function isAppSchema(value: unknown): value is AppSchema {
  return typeof value === "object" && value !== null && "app" in value && "declarations" in value;
}
