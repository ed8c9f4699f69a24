import { createInflector } from "../../model/inflector.js";
import type { AssociationDraft, ModelDraft } from "../draft.js";
import { childKeyOptions, keyCode, parentKeyOptions } from "../keys.js";
import { fieldName } from "../names.js";
import { asTexts, attempt, isTruthy, textOf, Untranslatable } from "../ruby/read-values.js";
import { type Code, type CodeObject, unless } from "../source/code.js";
import { columnNamed, sameItems } from "../structure.js";
import type { Application } from "./application.js";
import { scopeOptions } from "./association-scope.js";
import { picksRows } from "./named-scopes.js";
import type { Reflection } from "./reflection.js";

const DEPENDENTS = new Map(
  Object.entries({
    destroy: "destroy",
    destroy_async: "destroy",
    delete: "deleteAll",
    delete_all: "deleteAll",
    nullify: "nullify",
    restrict_with_error: "restrict",
    restrict_with_exception: "restrict",
  }),
);

/** An association in the model language. It throws where that cannot say the same as Rails. */
export function associationOf(app: Application, reflection: Reflection): AssociationDraft {
  const association = byKind(app, reflection);
  for (const option of reflection.unread) {
    const origin = { ...reflection.declaration, what: `the \`${option}\` of ${reflection.name}` };
    reflection.owner.model.omit(origin, "only running Ruby would give its value", "writes");
  }
  return association;
}

function byKind(app: Application, reflection: Reflection): AssociationDraft {
  if (reflection.polymorphic) return polymorphicParent(app, reflection);
  if (reflection.belongsTo) return parent(app, reflection);
  if (reflection.declaration.macro === "has_and_belongs_to_many") return manyToMany(app, reflection);
  return reflection.through ? through(app, reflection, reflection.through) : children(app, reflection);
}

function parent(app: Application, reflection: Reflection): AssociationDraft {
  const { owner, target, foreignKey, field } = reflection;
  const keys = {
    holder: owner.model.table,
    foreignKey,
    parent: target.model,
    primaryKey: reflection.primaryKeyOn(target),
  };
  const options = {
    ...parentKeyOptions(keys, field),
    ...scopeOptions(app, reflection),
    ...parentOptions(app, reflection, target.model),
  };
  return { macro: "belongsTo", target: target.model, options };
}

function polymorphicParent(app: Application, reflection: Reflection): AssociationDraft {
  const { foreignKey, foreignType, field, options } = reflection;
  const listed = reflection.declaration.macro === "delegated_type" ? asTexts(options.get("types")) : [];
  return {
    macro: "belongsToPolymorphic",
    options: {
      foreignKey: unless(`${field}Id`, keyCode(foreignKey)),
      foreignType: unless(`${field}Type`, foreignType.property),
      primaryKey: options.has("primary_key")
        ? asTexts(options.get("primary_key")).map((name) => fieldName(name))
        : undefined,
      types: listed.length > 0 ? [...new Set(listed.map((type) => app.record(type).model.base.name))] : undefined,
      ...scopeOptions(app, reflection),
      ...parentOptions(app, reflection),
    },
  };
}

function parentOptions(app: Application, reflection: Reflection, target?: ModelDraft): CodeObject {
  const { options, declarer } = reflection;
  const byDefault = isTruthy(declarer.setting("belongs_to_required_by_default"));
  const optional = options.has("required")
    ? !isTruthy(options.get("required"))
    : isTruthy(options.get("optional") ?? !byDefault);
  const counter = options.get("counter_cache");
  const { inflections } = app.config;
  const counted = textOf(counter instanceof Map ? counter.get("column") : counter);
  const counterColumn = counted ?? `${inflections.pluralize(inflections.underscore(declarer.ruby.shortName))}_count`;
  return {
    optional: unless(!reflection.foreignKey.every(({ notNull }) => notNull), optional),
    dependent: dependentOf(reflection),
    touch: touchOf(reflection, target),
    counterCache: isTruthy(counter) ? parentColumn(reflection, counterColumn, target) : undefined,
  };
}

function touchOf(reflection: Reflection, target: ModelDraft | undefined): Code | undefined {
  const touch = reflection.options.get("touch");
  const column = textOf(touch);
  return column === undefined ? isTruthy(touch) || undefined : parentColumn(reflection, column, target);
}

/** A column that an association keeps up to date. Rails skips a counter that the parent lacks, and so does this. */
function parentColumn(
  { owner, declaration, name }: Reflection,
  column: string,
  target: ModelDraft | undefined,
): string | undefined {
  const property = target ? columnNamed(target.table, column)?.property : fieldName(column);
  if (property === undefined) {
    owner.model.omit(
      { ...declaration, what: `updating ${column} through ${name}` },
      `${target?.name} has no such column`,
    );
  }
  return property;
}

function children(app: Application, reflection: Reflection): AssociationDraft {
  const { target, many } = reflection;
  const scope = scopeOptions(app, reflection);
  const link = scope.foreignKey
    ? {}
    : reflection.options.has("as")
      ? polymorphicKeys(app, reflection)
      : childKeys(reflection);
  const where = link.where && scope.where ? { AND: [link.where, scope.where] } : (link.where ?? scope.where);
  const touch = many ? undefined : touchOf(reflection, target.model);
  const options = { ...link, ...scope, where, dependent: dependentOf(reflection), touch };
  return { macro: many ? "hasMany" : "hasOne", target: target.model, options };
}

function childKeys(reflection: Reflection): CodeObject {
  const { owner, target, foreignKey } = reflection;
  const primaryKey = reflection.primaryKeyOn(owner);
  return childKeyOptions({ holder: target.model.table, foreignKey, parent: owner.model, primaryKey });
}

/** The polymorphic parent of the target that an association with `as` is the inverse of. */
export function inverseOf(app: Application, reflection: Reflection): Reflection | undefined {
  const { owner, target, foreignKey, foreignType } = reflection;
  // A subclass with a table of its own stores its base's name, so Rails never loads it back as a parent.
  if (owner.model.base !== owner.baseClass.draft) return undefined;
  const sameColumns = (other: Reflection) =>
    other.foreignType === foreignType && sameItems(other.foreignKey, foreignKey);
  const inverses = [...app.reflections(target).values()].filter((other) =>
    attempt(
      () => other.polymorphic && sameColumns(other),
      () => false,
    ),
  );
  return inverses.find(({ name }) => name === reflection.text("as")) ?? inverses[0];
}

/** Rails needs no `belongs_to` on the other side: without one, the type is a plain condition. */
function polymorphicKeys(app: Application, reflection: Reflection): CodeObject {
  const { owner, foreignKey, foreignType } = reflection;
  const primaryKey = reflection.primaryKeyOn(owner);
  const inverse = inverseOf(app, reflection);
  const isPlain = sameItems(primaryKey, owner.primaryKey) && !inverse?.options.has("primary_key");
  const keys = { foreignKey: keyCode(foreignKey), primaryKey: isPlain ? undefined : keyCode(primaryKey) };
  if (!inverse) return { ...keys, where: { [foreignType.property]: { eq: owner.polymorphicName } } };
  return {
    as: inverse.field,
    ...keys,
    foreignKey: unless(`${inverse.field}Id`, keys.foreignKey),
    foreignType: unless(`${inverse.field}Type`, foreignType.property),
  };
}

function through(app: Application, reflection: Reflection, middle: Reflection): AssociationDraft {
  const { source, field, many } = reflection;
  const join = { table: middle.target.model.table, record: middle.target, alias: middle.name };
  const conventional = [createInflector(app.draft.inflections).singular(field), field];
  const candidates = [...app.reflections(middle.target).values()].filter((it) => conventional.includes(it.field));
  const isImplied = candidates.length === 1 && candidates[0] === source;
  // A plain has_one picks the same row as its source does.
  const parts = source && (many || reflection.scope) ? [middle, source] : [middle];
  for (const part of parts.filter((it) => picksRows(app, it))) {
    app.draft.notices.push(
      `${reflection.owner.model.name}.${field} goes through only the rows that ${part.field} keeps. Rails would go through all.`,
    );
  }
  return {
    macro: many ? "hasMany" : "hasOne",
    target: reflection.reachesUnion ? undefined : reflection.target.model,
    options: {
      through: middle.field,
      source: isImplied ? undefined : source?.field,
      ...scopeOptions(app, reflection, join),
      // Rails ignores it on a has_one through.
      dependent: many ? throughDependent(reflection, middle) : undefined,
    },
  };
}

function throughDependent(reflection: Reflection, middle: Reflection): string | undefined {
  const dependent = dependentOf(reflection);
  const hasJoinRows =
    /^has_(one|many)$/.test(middle.declaration.macro) && !middle.through && reflection.source?.belongsTo;
  if (dependent === undefined || (hasJoinRows && !reflection.reachesUnion)) return dependent;
  const what = `the \`dependent\` of ${reflection.name}`;
  reflection.owner.model.omit({ ...reflection.declaration, what }, "this through has no join rows to act on", "writes");
  return undefined;
}

function manyToMany(app: Application, reflection: Reflection): AssociationDraft {
  const { owner, target, declarer, name } = reflection;
  // Rails writes a prefix that both tables share only once.
  const conventional = [owner.tableName, target.tableName]
    .sort()
    .join("\0")
    .replace(/^(.*[_.])(.+)\0\1(.+)/, "$1$2_$3")
    .replace("\0", "_");
  const joinTable = app.table(reflection.text("join_table") ?? conventional);
  const key = (option: string, className: string): Code => {
    const names = asTexts(reflection.options.get(option) ?? app.foreignKeyOf(className));
    return keyCode(
      names.map((column) => {
        const found = columnNamed(joinTable, column);
        if (found) return found;
        throw new Untranslatable(`${joinTable.name} has no column ${column}`);
      }),
    );
  };
  const options = {
    foreignKey: key("foreign_key", declarer.ruby.name),
    associationForeignKey: key(
      "association_foreign_key",
      reflection.text("class_name") ?? app.config.inflections.singularize(name),
    ),
    ...scopeOptions(app, reflection, { table: joinTable }),
  };
  return { macro: "hasAndBelongsToMany", target: target.model, joinTable, options };
}

function dependentOf(reflection: Reflection): string | undefined {
  if (!isTruthy(reflection.options.get("dependent"))) return undefined;
  const dependent = DEPENDENTS.get(reflection.text("dependent") ?? "");
  if (dependent) return dependent;
  throw new Untranslatable(`\`dependent: :${reflection.text("dependent")}\` is not one of Rails' own`);
}
