import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { inBench, inScratch } from "./paths.js";

const numbersBelow = (count: number) => Array.from({ length: count }, (_, index) => index);

/**
 * Writes an app with a file for each model, and gives its folder. The models form a chain: each belongs to the one
 * before, has many of the next and, through those, of the one after. The first, Note, may also belong to any other.
 */
export async function writeLargeApp(models: number): Promise<string> {
  const things = numbersBelow(models - 1);
  const names = ["Note", ...things.map((n) => `Thing${n}`)];
  const files = {
    "tsconfig.json": JSON.stringify({ extends: inBench("tsconfig.json"), include: ["."], exclude: [] }),
    "tables.ts": [TABLES_HEAD, ...things.map(thingTable)].join("\n"),
    "app.ts": `import { defineApp } from "hasmany";
      import * as tables from "./tables.js";
      export const app = defineApp({
        tables: { ${names.map((name) => `${name}: tables.${name}`).join(", ")} },
        casing: "snake_case",
        context: () => ({ viewerId: 1 }),
      });`,
    "index.ts": `import { app } from "./app.js";
      ${names.map((name) => `import { ${name} } from "./${name}.js";`).join("\n")}
      export default app.schema([${names.join(", ")}]);`,
    "Note.ts": NOTE_MODEL,
    ...Object.fromEntries(things.map((n) => [`Thing${n}.ts`, thingModel(n, things.length)])),
  };
  const folder = inScratch(`models-${models}`);
  await mkdir(folder, { recursive: true });
  await Promise.all(Object.entries(files).map(([name, text]) => writeFile(join(folder, name), text)));
  return folder;
}

/** A query that any such app answers, and the tables that it reads. */
export const FIRST_QUERY = "{ thing0s { name children { name } notes { body } } }";
export const FIRST_TABLES = `
  create table notes (id integer primary key, notable_type text, notable_id integer, body text);
  create table things_0 (id integer primary key, owner_id integer, name text, active boolean);
  create table things_1 (like things_0, parent_id integer);`;

const TABLES_HEAD = `import { boolean, integer, numeric, pgTable, text, timestamp } from "drizzle-orm/pg-core";
  export const Note = pgTable("notes", {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    notableType: text().notNull(),
    notableId: integer().notNull(),
    body: text().notNull(),
  });`;

const NOTE_MODEL = `import { app } from "./app.js";
  export const Note = app.model("Note", (m) => ({
    associations: { notable: m.belongsToPolymorphic() },
    access: { read: true, write: true },
  }));`;

function thingTable(n: number): string {
  return `export const Thing${n} = pgTable("things_${n}", {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    ${n > 0 ? `parentId: integer().references(() => Thing${n - 1}.id),` : ""}
    ownerId: integer().notNull(),
    name: text().notNull(),
    detail${n}: text(),
    price: numeric(),
    active: boolean().notNull().default(true),
    createdAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
  });`;
}

function thingModel(n: number, count: number): string {
  return `import { app } from "./app.js";
    export const Thing${n} = app.model("Thing${n}", (m) => ({
      associations: {
        notes: m.hasMany("Note", { as: "notable", dependent: "destroy" }),
        ${n > 0 ? `parent: m.belongsTo("Thing${n - 1}", { foreignKey: "parentId" }),` : ""}
        ${n + 1 < count ? `children: m.hasMany("Thing${n + 1}", { orderBy: [{ name: "ASC" }] }),` : ""}
        ${n + 2 < count ? `grandchildren: m.hasMany("Thing${n + 2}", { through: "children", source: "children" }),` : ""}
      },
      scopes: { live: { active: { eq: true } } },
      validates: { name: { presence: true, length: { max: 100 } } },
      access: { read: true, write: ({ viewerId }) => ({ ownerId: { eq: viewerId } }) },
    }));`;
}
