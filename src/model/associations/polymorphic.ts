import type { Column, JoinHop, Model } from "../catalog.js";
import { type Build, columnNamed, modelNamed } from "../compile/build.js";
import { derivedColumn } from "../compile/columns.js";
import type { AssociationOptions } from "../declare/associations.js";
import type { OneOrMany } from "../declare/typing.js";
import { ancestry, baseOf, family } from "../hierarchy.js";
import { withKeyGuards } from "../hops.js";
import { pascalize } from "../inflector.js";
import { getOrAdd, groupBy, itemAt, listOf } from "../lists.js";
import { Mistaken, suggest } from "../mistakes.js";
import { conventionalColumn, givenForeignKey, pairKeys, referencedKey } from "./keys.js";
import type { Reach, Site } from "./site.js";
import { encodeType, ownStoredType, storedByMember, storedValues } from "./stored-types.js";

interface Inverse {
  readonly owner: Model;
  readonly target: string | undefined;
  readonly options: AssociationOptions;
}

/** The route to a parent of one of several models: a path for each. */
export function polymorphicRoute(site: Site): Reach {
  const { build, owner, name, options } = site;
  const { foreignKey, typeColumn } = polymorphicColumns(build, owner, name, options);
  const inverses = (inversesByName(build).get(name) ?? []).filter(
    ({ target }) => build.models.get(target ?? "")?.table === owner.table,
  );
  const listed = [...(options.types === "all" ? [] : (options.types ?? [])), ...Object.keys(storedByMember(options))];
  const declared = new Set(
    [...listed.map((each) => modelNamed(build, each)), ...inverses.map((each) => each.owner)].map(baseOf),
  );

  const hopTo = (target: Model): JoinHop => {
    const referenced = referencedKey(owner, foreignKey, target, options.primaryKey);
    const own = inverses.filter((inverse) => baseOf(inverse.owner) === target);
    // As in Rails, a subtype's name leads to its row too, though only the base's is ever written.
    const alsoRead = [
      ...own.flatMap((inverse) => listOf(ownStoredType(inverse.options))),
      ...family(target).flatMap((model) => (model.parent ? model.storedAs : [])),
    ].flatMap((value) => encodeType(typeColumn, value) ?? []);
    return withKeyGuards(owner, {
      kind: "join",
      target,
      pairs: pairKeys({ model: owner, key: foreignKey }, { model: target, key: referenced }),
      holder: "owner",
      type: { column: typeColumn, values: [...new Set([...storedValues(typeColumn, target, options), ...alsoRead])] },
      scopes: [],
      unscope: [],
    });
  };

  const hops = [...declared].map(hopTo);
  for (const model of options.types === "all" ? build.models.values() : []) {
    if (model.parent || declared.has(model) || model.table.kind !== "table") continue;
    try {
      hops.push(hopTo(model));
    } catch (error) {
      // "All" means every model whose key and name the columns can hold.
      if (!(error instanceof Mistaken)) throw error;
    }
  }
  if (hops.length === 0) {
    throw new Mistaken(
      "no model can be its parent.",
      `Add \`as: "${name}"\` to a hasMany or hasOne, or list the models in \`types\`.`,
    );
  }
  rejectSharedTypes(hops);
  return {
    paths: hops.map((hop) => ({ hops: [hop], target: hop.target, order: [] })),
    link: { heldBy: "owner", hops },
    union: options.union ?? owner.name + pascalize(name),
  };
}

/** A row whose type named two members would have two parents. */
function rejectSharedTypes(hops: readonly JoinHop[]): void {
  const members = new Map<string, Model>();
  for (const { target, type } of hops) {
    for (const value of type?.values ?? []) {
      const other = getOrAdd(members, value, () => target);
      if (other === target) continue;
      throw new Mistaken(
        `${other.name} and ${target.name} are both stored as "${value}".`,
        "Give one of them another value in `storedAs`.",
      );
    }
  }
}

/** What a hasMany or hasOne with `as` takes from the polymorphic association that points back at it. */
export function inverseOfPolymorphic(
  { build, owner, options, polymorphicParents }: Site,
  target: Model,
  as: string,
): { foreignKey: readonly Column[]; primaryKey: OneOrMany<string> | undefined; type: JoinHop["type"] } {
  const declarations = [...ancestry(target), ...family(target)].flatMap(polymorphicParents);
  const [, parent] = declarations.find(([name]) => name === as) ?? [];
  if (!parent && !options.foreignType && !conventionalColumn(target, as, "Type")) {
    const names = declarations.map(([name]) => name);
    throw new Mistaken(
      `${target.name} has no polymorphic association "${as}".`,
      suggest(as, names, `Add \`${as}: m.belongsToPolymorphic()\` to ${target.name}.`),
    );
  }
  const { foreignKey, typeColumn } = polymorphicColumns(build, target, as, {
    foreignKey: options.foreignKey ?? parent?.foreignKey,
    foreignType: options.foreignType ?? parent?.foreignType,
    typeLookup: parent?.typeLookup,
  });
  const base = baseOf(owner);
  const own = ownStoredType(options);
  const values = storedValues(
    typeColumn,
    base,
    own === undefined ? (parent ?? {}) : { storedAs: { [base.name]: own } },
  );
  return { foreignKey, primaryKey: parent?.primaryKey, type: { column: typeColumn, values } };
}

function polymorphicColumns(build: Build, holder: Model, name: string, options: AssociationOptions) {
  const conventional = (suffix: "Id" | "Type", option: string) => {
    const column = conventionalColumn(holder, name, suffix);
    if (column) return column;
    throw new Mistaken(`${holder.name} has no column "${name}${suffix}".`, `Add it, or name another in \`${option}\`.`);
  };
  const foreignKey = options.foreignKey
    ? givenForeignKey(holder, options.foreignKey)
    : [conventional("Id", "foreignKey")];
  const base = options.foreignType ? columnNamed(holder, options.foreignType) : conventional("Type", "foreignType");
  if (!options.typeLookup) return { foreignKey, typeColumn: base };

  const lookup = modelNamed(build, options.typeLookup.model);
  const label = columnNamed(lookup, options.typeLookup.column);
  const referenced = referencedKey(holder, [base], lookup);
  const { targetKey: key } = itemAt(pairKeys({ model: holder, key: [base] }, { model: lookup, key: referenced }), 0);
  const derivation = { kind: "lookup", base, table: lookup.table, key, label } as const;
  return { foreignKey, typeColumn: derivedColumn(holder.table, `${base.name}.${label.name}`, label.type, derivation) };
}

const inverses = new WeakMap<Build, Map<string | undefined, Inverse[]>>();

function inversesByName(build: Build): Map<string | undefined, Inverse[]> {
  return getOrAdd(inverses, build, () => {
    const declarations = [...build.models.values()].flatMap((owner) =>
      Object.values(build.declared(owner).associations ?? {}).flatMap((each): Inverse[] =>
        each ? [{ owner, ...each }] : [],
      ),
    );
    return groupBy(declarations, ({ options }) => options.as);
  });
}
