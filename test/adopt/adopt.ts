import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import type { Report } from "../../src/adopt/report.js";
import { createApi } from "../support/api.js";
import { createProject, repository, runCli } from "../support/cli.js";
import { createDatabase, type TestDatabase } from "../support/database.js";

export type Project = Awaited<ReturnType<typeof projectOn>>;
export type Pulled = Awaited<ReturnType<typeof pull>>;
type Files = Record<string, string | Uint8Array>;

/** A project whose DATABASE_URL names the database. */
export async function projectOn(db: TestDatabase, files: Files = {}) {
  const cwd = await createProject(files);
  return {
    cwd,
    db,
    run: (...args: string[]) => runCli(args, { cwd, env: { DATABASE_URL: db.url } }),
    read: (file: string) => readFile(join(cwd, "schema", file), "utf8"),
    serve: async () => createApi((await import(join(cwd, "schema/index.ts"))).default, db),
    /** What TypeScript finds wrong in the schema folder. */
    typeErrors() {
      const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --noUnusedLocals --module nodenext".split(" ");
      const args = [join(repository, "node_modules/typescript/bin/tsc"), ...flags, "schema/index.ts"];
      return new Promise<string>((resolve) => {
        execFile(process.execPath, args, { cwd }, (error, stdout) => resolve(error ? stdout || error.message : ""));
      });
    },
  };
}

/** Pulls a new database and, if it has files, a Rails app, and serves the result. */
export async function pull(sql: string, rails?: Files) {
  const files = Object.entries(rails ?? {}).map(([path, text]) => [`rails/${path}`, text]);
  const project = await projectOn(await createDatabase(sql), Object.fromEntries(files));
  const result = await project.run("pull", "--json", ...(rails ? ["--rails", "rails"] : []));
  expect(result.code, result.stderr).toBe(0);
  const report: Report = JSON.parse(result.stdout);
  const api = await project.serve();
  return {
    ...project,
    api,
    report,
    notices: result.stderr,
    /** The reason for the one omission whose description holds the text. */
    whyOmitted(text: string) {
      const found = report.skipped.filter(({ what }) => what.includes(text));
      expect(found, JSON.stringify(report.skipped)).toHaveLength(1);
      return found[0]?.reason;
    },
    /** The ids that an association gives for the row with the id 1. */
    async idsOf(root: string, association: string) {
      const data = await api.data(`{ owner: ${root}(id: 1) { found: ${association} { id } } }`);
      return [data.owner.found ?? []].flat().map(({ id }) => Number(id));
    },
    fieldsOf(type: string) {
      const found = api.schema.getType(type);
      return found && "getFields" in found ? Object.keys(found.getFields()) : [];
    },
  };
}
