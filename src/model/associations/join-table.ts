import { locationOf } from "../../drizzle/tables.js";
import type { PgTable } from "../../drizzle/types.js";
import type { Model } from "../catalog.js";
import { UNRESTRICTED } from "../compile/access.js";
import { columnsNamed } from "../compile/build.js";
import { addColumnFields } from "../compile/fields.js";
import { createModel } from "../compile/models.js";
import { compileOrder } from "../compile/scopes.js";
import { readTable } from "../compile/tables.js";
import type { ModelSource as DrizzleTable } from "../declare/typing.js";
import { withKeyGuards } from "../hops.js";
import { Mistaken } from "../mistakes.js";
import { missingKey, tableModel } from "./direct.js";
import { conventionalKey, givenForeignKey, keyStems, pairKeys, referencedKey } from "./keys.js";
import { type Reach, type Site, scopeOf, unscopeOf } from "./site.js";

/** The route across a join table that has no model. */
export function joinTableRoute(site: Site): Reach {
  const { build, owner, subject, options } = site;
  const target = tableModel(site);
  const join = joinModel(site, options.joinTable ?? conventionalTable(site, target));
  const keyTo = (model: Model, option: string) => {
    const key = conventionalKey(join, model, keyStems(model));
    if (key) return key;
    throw missingKey(join, model, `${keyStems(model)[0]}Id`, option);
  };
  const ownerKey = options.foreignKey ? givenForeignKey(join, options.foreignKey) : keyTo(owner, "foreignKey");
  const targetKey = options.associationForeignKey
    ? columnsNamed(join, options.associationForeignKey)
    : keyTo(target, "associationForeignKey");
  if (ownerKey.every((column) => targetKey.includes(column))) {
    throw new Mistaken(
      `both ends would use ${join.name}.${ownerKey[0]?.name}.`,
      "Name the other in `associationForeignKey`.",
    );
  }

  const toJoin = withKeyGuards(owner, {
    kind: "join",
    target: join,
    pairs: pairKeys({ model: owner, key: referencedKey(join, ownerKey, owner) }, { model: join, key: ownerKey }),
    holder: "target",
    type: undefined,
    scopes: scopeOf(site, join, "joinWhere", 1),
    unscope: [],
  });
  const toTarget = withKeyGuards(join, {
    kind: "join",
    target,
    pairs: pairKeys({ model: join, key: targetKey }, { model: target, key: referencedKey(join, targetKey, target) }),
    holder: "owner",
    type: undefined,
    scopes: scopeOf(site, target, "where", 2),
    unscope: unscopeOf(site, target),
  });
  const order = [
    { hop: 1, by: compileOrder(build, subject, target, options.orderBy) },
    { hop: 0, by: compileOrder(build, subject, join, options.joinOrderBy) },
  ];
  return {
    paths: [{ hops: [toJoin, toTarget], target, order }],
    link: { heldBy: "join", toJoin, toTarget, bare: true },
    dependent: "deleteAll",
  };
}

/** Where the table does have a model, that model's rules govern its rows here too. */
function joinModel({ build }: Site, drizzle: DrizzleTable): Model {
  const declared = [...build.models.values()].find((model) => model.table.drizzle === drizzle);
  if (declared) return declared;
  const { name } = locationOf(drizzle);
  const table = build.tables.get(drizzle) ?? readTable(build, name, drizzle);
  build.tables.set(drizzle, table);
  const model = { ...createModel(build, name, table), hidden: true, access: UNRESTRICTED };
  addColumnFields(build, model);
  return model;
}

/** Rails' name: both tables in lexical order, with a prefix that they share written once. */
function conventionalName(a: Model, b: Model): string {
  return [a.table.name, b.table.name]
    .sort()
    .join("\0")
    .replace(/^(.*_)(.+)\0\1(.+)/, "$1$2_$3")
    .replace("\0", "_");
}

function conventionalTable(site: Site, target: Model): DrizzleTable {
  const { build, owner } = site;
  const expected = conventionalName(owner, target);
  const listed: readonly PgTable[] = build.app.joinTables ?? [];
  const table = [...listed, ...build.tables.keys()].find((each) => locationOf(each).name === expected);
  if (table) return table;

  const likely = listed.find((each) => {
    const join = joinModel(site, each);
    return [owner, target].every((model) => conventionalKey(join, model, keyStems(model)));
  });
  throw new Mistaken(
    `there is no join table named "${expected}".`,
    likely
      ? `"${locationOf(likely).name}" holds both keys: pass that table as \`joinTable\`.`
      : "Add it to the app's `joinTables`, or pass another table as `joinTable`.",
  );
}
