import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { manifest, packageRoot } from "./manifest.js";
import { ownDependency } from "./own-dependency.js";
import type { Files } from "./write-new-files.js";

const DEVELOPMENT_TOOLS = [
  "@electric-sql/pglite",
  "@graphql-codegen/cli",
  "@graphql-codegen/typescript",
  "@graphql-codegen/typescript-generic-sdk",
  "@graphql-codegen/typescript-operations",
  "@types/node",
  "drizzle-kit",
  "tsx",
  "typescript",
];

/** The files of a new project. */
export async function starterFiles(name: string): Promise<Files> {
  const { specifier, files } = await ownDependency();
  const starter = join(packageRoot, "starter");
  for (const path of await readdir(starter, { recursive: true })) {
    if ((await stat(join(starter, path))).isDirectory()) continue;
    // npm leaves a file named .gitignore out of a package.
    files[path === "gitignore" ? ".gitignore" : path] = await readFile(join(starter, path));
  }

  if (!specifier.startsWith("file:")) files.Dockerfile = String(files.Dockerfile).replace(/^COPY vendor .*\r?\n/m, "");

  const project = {
    name:
      name
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join("-") ?? "app",
    private: true,
    type: "module",
    scripts: {
      start: "hasmany dev",
      test: "tsx --test test/*.test.ts",
      generate: "drizzle-kit generate",
      codegen: "hasmany print > schema.graphql && graphql-codegen",
      typecheck: "tsc",
    },
    dependencies: { ...testedVersions(["drizzle-orm", "graphql"]), hasmany: specifier },
    devDependencies: testedVersions(DEVELOPMENT_TOOLS),
    // These keep graphql-codegen's dependencies on releases that run on Node 20.
    overrides: manifest.overrides,
  };
  return { ...files, "package.json": `${JSON.stringify(project, null, 2)}\n` };
}

function testedVersions(packages: readonly string[]): Record<string, string | undefined> {
  return Object.fromEntries(packages.map((name) => [name, manifest.devDependencies[name]]));
}
