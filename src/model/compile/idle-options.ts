import { IS_VERSION_1 } from "../../drizzle/line.js";
import type { Association, Column, Model } from "../catalog.js";
import type { AssociationOptions } from "../declare/associations.js";
import { listOf } from "../lists.js";
import { type Mistake, suggest } from "../mistakes.js";
import type { Complaint } from "../shapes/shape.js";
import { tryEncode } from "../values/value-type.js";
import { type Build, findColumn } from "./build.js";

/** Options of the right shape that cannot take effect. An app may serve well in spite of them, so they are warnings. */
export function idleOptionsOf(build: Build): Mistake[] {
  const found = [...build.models.values()].flatMap((model) => {
    const { associations, computed, fields } = build.declared(model);
    const ofAssociations = Object.entries(associations ?? {}).flatMap(([name, declared]) => {
      const association = model.associations.get(name);
      return association && declared
        ? about(`${model.name}.${name}`, idleInAssociation(association, declared.options))
        : [];
    });
    const ofComputed = Object.keys(computed ?? {})
      .filter((name) => fields?.[name]?.write !== undefined)
      .flatMap((name) => about(`${model.name}.${name}`, [UNWRITABLE]));
    return [...about(model.name, idleInModel(build, model)), ...ofAssociations, ...ofComputed];
  });
  return [...about("defineApp", idleInApp(build)), ...found];
}

function* idleInApp({ app }: Build): Generator<Complaint> {
  if (app.cursorSecret?.length === 0) yield NO_SECRET;
  if (app.casing && IS_VERSION_1) yield OWN_CASING;
}

const UNWRITABLE = {
  cause: "a computed field is in no input, so its `write` rule guards nothing.",
  remedy: "Put the rule on the columns that it is computed from.",
};
const OWN_CASING = {
  cause: "Drizzle 1.0 has no `casing` option, so `db` and drizzle-kit may spell columns otherwise than the API does.",
  remedy: "Declare the tables with `snakeCase.table` or `camelCase.table`, and leave `casing` out.",
};
const NO_SECRET = {
  cause: "`cursorSecret` is empty, so no cursor can be encrypted.",
  remedy: "Give it a long random text, or leave it out.",
};

function about(subject: string, complaints: Iterable<Complaint>): Mistake[] {
  return [...complaints].map((complaint) => ({ subject, ...complaint }));
}

function* idleInModel(build: Build, model: Model): Generator<Complaint> {
  const declared = build.declared(model);
  const { createdAt, updatedAt, lockVersion } = model.lifecycle;
  if (declared.timestamps) yield* needTimes("timestamps", [createdAt, updatedAt]);
  if (declared.lockVersion) yield* needNumbers("lockVersion", [lockVersion]);
  for (const option of ["primaryKey", "storedAs"] as const) {
    if (declared[option] === undefined || listOf(declared[option]).length > 0) continue;
    yield { cause: `\`${option}\` is an empty list.`, remedy: "Fill it, or leave it out." };
  }
  const { inheritanceColumn } = declared;
  if (inheritanceColumn !== undefined && !findColumn(model.table, inheritanceColumn)) {
    yield {
      cause: `\`inheritanceColumn\` is "${inheritanceColumn}", and there is no such column.`,
      remedy: suggest(inheritanceColumn, model.table.columns.keys(), "Leave it out. Only subtypes need it."),
    };
  }
}

function* idleInAssociation(association: Association, options: AssociationOptions): Generator<Complaint> {
  const { touch, counters, verbs, hidden, readonly, declaredAs } = association;
  yield* needTimes("touch", [...(touch?.values() ?? [])].flat());
  yield* needNumbers("counterCache", [...counters.values()]);
  for (const verb of hidden || readonly ? [] : (options.verbs ?? [])) {
    if (!verbs.includes(verb))
      yield { cause: `the verb "${verb}" does not apply to it.`, remedy: "Take it out of `verbs`." };
  }
  if (options.as !== undefined || declaredAs.macro === "belongsToPolymorphic") return;
  for (const option of ["storedAs", "foreignType"] as const) {
    if (options[option] === undefined) continue;
    yield {
      cause: `\`${option}\` does nothing without \`as\`, so rows of every type are found.`,
      remedy: "Name the polymorphic parent in `as`.",
    };
  }
}

type Columns = readonly (Column | undefined)[];

function needTimes(option: string, columns: Columns): Complaint[] {
  return unfit(option, columns, "a timestamp", ({ type }) => tryEncode(type, new Date(0)) !== undefined);
}

function needNumbers(option: string, columns: Columns): Complaint[] {
  return unfit(option, columns, "an integer", ({ type }) => ["integer", "decimal", "float"].includes(type.family));
}

function unfit(option: string, columns: Columns, wanted: string, fits: (column: Column) => boolean): Complaint[] {
  return columns.flatMap((column) => {
    if (!column || fits(column)) return [];
    const cause = `\`${option}\` cannot be kept in "${column.name}", of type ${column.type.sql}, so writes will fail.`;
    return { cause, remedy: `Name ${wanted} column.` };
  });
}
