import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  type DefinitionNode,
  type GraphQLSchema,
  isExecutableDefinitionNode,
  Kind,
  parse,
  print,
  validate,
} from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import example from "../../schema/index.js";
import seed from "../../schema/seed.js";
import { buildApi } from "../../src/graphql/api.js";
import { runSeed } from "../../src/records/seed.js";
import { printCacheConfig } from "../../src/server/cache-config.js";
import { createApi } from "../support/api.js";
import { createProject, repository, runCli } from "../support/cli.js";
import { createDatabase } from "../support/database.js";
import { fillFixtures } from "./fill-fixtures.js";
import { anchorsOf, codeIn, linksOf, pages, readPage, referencePages } from "./pages.js";

const { files, unplaced } = fillFixtures(referencePages);
const exampleApi = buildApi(example);
let project: string;

beforeAll(async () => {
  const tsconfig = {
    extends: join(repository, "tsconfig.json"),
    compilerOptions: { noEmit: true, declaration: false, rootDir: ".", outDir: null },
    include: ["."],
  };
  const packages = [
    "@apollo",
    "@graphql-typed-document-node",
    "@hono",
    "@types",
    "express",
    "graphql-sse",
    "fastify",
    "hono",
    "jose",
    "zod",
  ];
  const cacheConfig = printCacheConfig(exampleApi.schema);
  const made = { "tsconfig.json": JSON.stringify(tsconfig), "clients/cache-config.ts": cacheConfig };
  project = await createProject({ ...files, ...made }, packages);
  await cp(join(repository, "schema/client/generated"), join(project, "clients/generated"), { recursive: true });
});

describe("the manual's TypeScript", () => {
  test("all has a place in a fixture", () => {
    expect(unplaced).toEqual([]);
  });

  test("type-checks against the built package", () => {
    const tsc = join(repository, "node_modules/typescript/bin/tsc");
    const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd: project, encoding: "utf8" });
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  });
});

describe.each(referencePages)("$path", (page) => {
  test("has blocks only in languages that are checked, or that are no code", () => {
    const known = ["ts", "graphql", "json", "mermaid", "sh", "text"];
    expect(page.blocks.filter(({ language }) => !known.includes(language))).toEqual([]);
    for (const json of codeIn(page, "json")) expect(() => JSON.parse(json), json).not.toThrow();
  });

  test("declares apps that start, and shows GraphQL that fits one of them or the example", async () => {
    const apps = Object.keys(files).filter((file) => file.startsWith(`${page.name}/`) && file.endsWith(".app.ts"));
    const schemas = [exampleApi.schema];
    for (const file of apps) schemas.push(buildApi((await import(join(project, file))).default).schema);

    for (const code of codeIn(page, "graphql")) {
      const misfits = schemas.map((schema) => misfitsOf(code, schema));
      const [fewest] = misfits.sort((one, other) => one.length - other.length);
      expect(fewest, code).toEqual([]);
    }
  });
});

describe.each(pages)("$path", (page) => {
  test("links only to files and headings that exist", () => {
    const broken = linksOf(page).filter((link) => {
      const [file, anchor] = link.split("#");
      const path = file ? join(dirname(page.path), file) : page.path;
      return !existsSync(join(repository, path)) || (anchor && !anchorsOf(readPage(path)).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});

test("the architecture page names only files that exist", () => {
  const named = [...readPage("docs/architecture.md").prose.matchAll(/`([\w/.-]+\.ts)`/g)].map(([, file = ""]) => file);
  expect(named).not.toEqual([]);
  expect(named.filter((file) => !["src", "."].some((root) => existsSync(join(repository, root, file))))).toEqual([]);
});

describe("the README", () => {
  const readme = readPage("README.md");

  test("gives the example's answer to its query, which takes one statement", async () => {
    const migrations = readdirSync(join(repository, "drizzle")).filter((file) => file.endsWith(".sql"));
    const db = await createDatabase(migrations.map((file) => readFileSync(join(repository, "drizzle", file), "utf8")));
    await runSeed(exampleApi.catalog, db.database, seed);
    const api = await createApi(example, db);
    const [query = ""] = codeIn(readme, "graphql");
    const [answer = ""] = codeIn(readme, "json");

    expect(await api.data(query)).toEqual(JSON.parse(answer));
    expect(await db.countStatements(() => api.data(query))).toBe(1);
  });

  test("shows the diagram that the command draws", async () => {
    expect(codeIn(readme, "mermaid")).toEqual([(await runCli(["diagram"])).stdout]);
  });

  test("lists every page of the manual", () => {
    expect(["README.md", ...linksOf(readme)]).toEqual(expect.arrayContaining(pages.map(({ path }) => path)));
  });
});

/** An operation must be valid, and a type definition must be an excerpt of the schema. */
function misfitsOf(code: string, schema: GraphQLSchema): string[] {
  const document = parse(code);
  if (document.definitions.some(isExecutableDefinitionNode)) return validate(schema, document).map(String);
  return document.definitions.flatMap((definition) => fieldsMissing(definition, schema));
}

function fieldsMissing(definition: DefinitionNode, schema: GraphQLSchema): string[] {
  if (definition.kind !== Kind.OBJECT_TYPE_DEFINITION && definition.kind !== Kind.INTERFACE_TYPE_DEFINITION) {
    return [`${definition.kind} cannot be checked`];
  }
  const type = schema.getType(definition.name.value);
  const fields = type && "getInterfaces" in type ? Object.values(type.getFields()) : [];
  const served = fields.map(
    ({ name, args, type }) => `${name}(${args.map((arg) => `${arg.name}: ${arg.type}`)}): ${type}`,
  );
  return (definition.fields ?? [])
    .map((field) => `${field.name.value}(${field.arguments?.map((arg) => print(arg))}): ${print(field.type)}`)
    .filter((shown) => !served.includes(shown));
}
