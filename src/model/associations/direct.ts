import type { Column, Model } from "../catalog.js";
import { modelNamed } from "../compile/build.js";
import { compileOrder } from "../compile/scopes.js";
import { withKeyGuards } from "../hops.js";
import { Mistaken } from "../mistakes.js";
import { conventionalColumn, conventionalKey, givenForeignKey, keyStems, pairKeys, referencedKey } from "./keys.js";
import { inverseOfPolymorphic } from "./polymorphic.js";
import { type Reach, type Site, scopeOf, unscopeOf } from "./site.js";

/** The route to a parent whose key the owner holds. */
export function parentRoute(site: Site): Reach {
  const { owner, options } = site;
  const target = tableModel(site);
  const foreignKey = options.foreignKey ? givenForeignKey(owner, options.foreignKey) : parentKey(site, target);
  const referenced = referencedKey(owner, foreignKey, target, options.primaryKey);
  const hop = withKeyGuards(owner, {
    ...scopedStep(site, target),
    pairs: pairKeys({ model: owner, key: foreignKey }, { model: target, key: referenced }),
    holder: "owner",
    type: undefined,
  });
  return { paths: [{ hops: [hop], target, order: [] }], link: { heldBy: "owner", hops: [hop] } };
}

/** The route to the rows that hold the owner's key. */
export function childRoute(site: Site): Reach {
  const { owner, options } = site;
  const target = tableModel(site);
  const inverse = options.as === undefined ? undefined : inverseOfPolymorphic(site, target, options.as);
  const foreignKey = options.foreignKey
    ? givenForeignKey(target, options.foreignKey)
    : (inverse?.foreignKey ?? childKey(site, target));
  const referenced = referencedKey(target, foreignKey, owner, options.primaryKey ?? inverse?.primaryKey);
  const hop = withKeyGuards(owner, {
    ...scopedStep(site, target),
    pairs: pairKeys({ model: owner, key: referenced }, { model: target, key: foreignKey }),
    holder: "target",
    type: inverse?.type,
  });
  const order = [{ hop: 0, by: compileOrder(site.build, site.subject, target, options.orderBy) }];
  return { paths: [{ hops: [hop], target, order }], link: { heldBy: "target", hop } };
}

export function tableModel(site: Site): Model {
  const target = modelNamed(site.build, site.target);
  if (target.table.kind !== "document") return target;
  throw new Mistaken(`${target.name} is a document, not a table.`, "Use `embedsOne` or `embedsMany`.");
}

function scopedStep(site: Site, target: Model) {
  return { kind: "join", target, scopes: scopeOf(site, target, "where", 1), unscope: unscopeOf(site, target) } as const;
}

function parentKey({ build, owner, name }: Site, target: Model): readonly Column[] {
  const singular = build.inflector.singular(name);
  const isPlural = singular !== name && (name === target.plural || conventionalColumn(owner, singular, "Id"));
  if (isPlural && !conventionalColumn(owner, name, "Id")) {
    throw new Mistaken(
      "a belongsTo has one target, but its name is plural.",
      `Name it "${singular}", or use \`hasMany\`.`,
    );
  }
  const key = conventionalKey(owner, target, [name]);
  if (key) return key;
  const reverse = owner.table === target.table ? undefined : conventionalKey(target, owner, keyStems(owner));
  if (reverse) {
    throw new Mistaken(
      `${owner.name} has no column "${name}Id", but ${target.name}.${reverse[0]?.name} points at ${owner.name}.`,
      "Use `hasOne`: `belongsTo` goes on the model that holds the key.",
    );
  }
  throw missingKey(owner, target, `${name}Id`);
}

function childKey({ owner, name }: Site, target: Model): readonly Column[] {
  const stems = keyStems(owner);
  const key = conventionalKey(target, owner, stems);
  if (key) return key;
  const reverse = owner.table === target.table ? undefined : conventionalKey(owner, target, [name]);
  if (reverse) {
    throw new Mistaken(
      `${target.name} has no column "${stems[0]}Id", but ${owner.name}.${reverse[0]?.name} points at ${target.name}.`,
      "Use `belongsTo`: it goes on the model that holds the key.",
    );
  }
  throw missingKey(target, owner, `${stems[0]}Id`);
}

export function missingKey(holder: Model, other: Model, expected: string, option = "foreignKey"): Mistaken {
  const candidates = holder.table.references
    .filter((reference) => reference.table === other.table.drizzle)
    .map((reference) => reference.columns.map((column) => column.name).join(" + "));
  if (candidates.length > 1) {
    return new Mistaken(
      `${holder.name} refers to ${other.name} by ${candidates.join(" and by ")}.`,
      `Choose one in \`${option}\`.`,
    );
  }
  return new Mistaken(
    `${holder.name} has no foreign key column "${expected}".`,
    `Add it, or name another in \`${option}\`.`,
  );
}
