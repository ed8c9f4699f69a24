import { cast, parameter, underAlias } from "../../drizzle/fragments.js";
import { isSql } from "../../drizzle/render.js";
import type { Field, Model, Operand, SqlField, Written } from "../catalog.js";
import type { SqlDeclaration } from "../declare/sql-fields.js";
import { isName } from "../graphql-names.js";
import { Mistaken, suggest } from "../mistakes.js";
import { guardedBy } from "../query.js";
import { arrayOf } from "../values/arrays.js";
import { SCALARS, TEXT } from "../values/builtins.js";
import type { Build } from "./build.js";
import { exposureOf, NOT_AN_INPUT, rejectReplacedSql, rejectTakenName } from "./fields.js";

/** Adds the fields that `m.sql` declares. Subtypes get them as they get delegates. */
export function addSqlFields(build: Build, model: Model): void {
  for (const [name, declaration] of Object.entries(build.declared(model).computed ?? {})) {
    const subject = `${model.name}.${name}`;
    if (!declaration || !("sql" in declaration) || build.mistakes.hasAnyIn(subject)) continue;
    build.mistakes.check(subject, () => {
      rejectTakenName(model, name, "computed field");
      rejectReplacedSql(build, model, name, true);
      model.fields.set(name, sqlField(build, model, name, declaration));
    });
  }
}

function sqlField(build: Build, model: Model, name: string, declaration: SqlDeclaration): Field {
  const { description, deprecated } = declaration;
  const exposure = exposureOf(build, model, name, { description, deprecated });
  const result = readType(declaration.type);
  if (result.type.item)
    throw new Mistaken("a field in SQL cannot be a list.", 'Give it a scalar type, such as "JSON".');
  const args = new Map(Object.entries(declaration.args ?? {}).map(([each, type]) => [each, readArgument(each, type)]));
  const { type, isId } = result;
  tryOut(model, declaration);

  const bind: SqlField["bind"] = (values, path): Operand => ({
    kind: "sql",
    type,
    field: { name, isSecret: exposure.hidden || exposure.read !== undefined, path },
    fragment(row) {
      const bound = [...args].map(([each, { type }]) => [each, cast(parameter(values.get(each) ?? null), type.sql)]);
      const value = declaration.sql(row, Object.fromEntries(bound));
      // A cast would read a timestamp with no zone in the session's, where everything else takes it as UTC.
      return type.family === "timestamp" ? value : cast(value, type.sql);
    },
  });
  const operand = bind(new Map());
  const guarded = guardedBy(exposure.read, operand);
  const sql = { args, isRequired: result.isRequired, bind };
  return { ...exposure, column: undefined, operand, guarded, isId, input: NOT_AN_INPUT, sql };
}

/** Runs the function once, since Drizzle would leave a misspelt column or argument out of the SQL with no word. */
function tryOut(model: Model, declaration: SqlDeclaration): void {
  const strict = <Known extends object>(known: Known, names: readonly string[], what: string) =>
    new Proxy(known, {
      get(target, key) {
        if (typeof key === "symbol" || key in target) return Reflect.get(target, key);
        throw new Mistaken(`there is no ${what} "${key}".`, suggest(key, names, "Name one that there is."));
      },
    });
  const { drizzle, columns } = model.table;
  const names = Object.keys(declaration.args ?? {});
  const args = Object.fromEntries(names.map((name) => [name, parameter(null)]));
  const value = declaration.sql(
    strict(underAlias(drizzle, "row"), [...columns.keys()], "column"),
    strict(args, names, "argument"),
  );
  if (!isSql(value)) throw new Mistaken("its `sql` gives no fragment.", "Return one made with Drizzle's `sql` tag.");
}

function readArgument(name: string, type: string): Written {
  if (isName(name)) return readType(type);
  throw new Mistaken(`GraphQL does not allow the name "${name}".`, "Rename it.");
}

function readType(written: string): Written {
  const text = written.replace(/\s/g, "");
  const isRequired = text.endsWith("!");
  const name = isRequired ? text.slice(0, -1) : text;
  const item = /^\[(\w+!?)\]$/.exec(name)?.[1];
  if (item) {
    const { type, isId, isRequired: hasRequiredItems } = readType(item);
    return { type: arrayOf(type), isId, isRequired, hasRequiredItems };
  }
  const type = name === "ID" ? TEXT : SCALARS.get(name);
  if (type) return { type, isId: name === "ID", isRequired };
  const known = ["ID", ...SCALARS.keys()];
  throw new Mistaken(`"${written}" is no scalar type.`, suggest(name, known, `Use one of: ${known.join(", ")}.`));
}
