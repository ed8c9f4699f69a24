import { keyCode } from "../keys.js";
import { arityOf } from "../ruby/evaluate.js";
import { attempt, isTruthy, Untranslatable } from "../ruby/read-values.js";
import { Closure, Parameter } from "../ruby/values.js";
import { type Code, type CodeObject, namesIn } from "../source/code.js";
import type { Application } from "./application.js";
import { whereOf } from "./joins.js";
import { findScope } from "./named-scopes.js";
import { orderItem } from "./order.js";
import type { RecordClass } from "./record-class.js";
import type { Reflection } from "./reflection.js";
import { emptyRelation, RelationReader } from "./relation.js";
import type { Relation, ScopeOrderTerm } from "./relation-parts.js";
import { Scene } from "./scene.js";
import type { ScopeTable } from "./scope-table.js";
import { defaultScopeOf, liftedBy } from "./scopes.js";
import { inheritsOrder, middleOrder, noteOtherOrder } from "./through-order.js";

const UNTIED = "its scope lifts the condition that ties the rows to their owner";

/** An association's scope as options of its macro. `join` is the table that it goes through. */
export function scopeOptions(app: Application, reflection: Reflection, join?: ScopeTable): CodeObject {
  const { scope } = reflection;
  // The gem acts_as_paranoid adds this option, which calls the target's scope of that name.
  const withDeleted = isTruthy(reflection.options.get("with_deleted"));
  if (reflection.reachesUnion) {
    if (withDeleted) throw new Untranslatable("a polymorphic parent cannot be `with_deleted`");
    return scope ? unionScopeOptions(app, scope, reflection.owner, join) : {};
  }
  if (!scope && !join?.record && !withDeleted) return {};
  const scene = new Scene(app, reflection.target, reflection.owner, join);
  const lifting = withDeleted && findScope(app, reflection.target, "with_deleted");
  const start = lifting instanceof Closure ? readScope(lifting, scene) : emptyRelation(scene.target);
  const read = scope ? readScope(scope, scene, start) : start;
  const [relation, keys] = dropsKey(read, reflection, scene) ? rekeyed(read, reflection, scene) : [read, {}];
  for (const { column, ownerColumn, where } of reflection.belongsTo ? [] : relation.conditions) {
    if (!ownerColumn || !where.SQL) continue;
    const what = `filling ${column?.name} in rows created through ${reflection.name}`;
    reflection.owner.model.omit(
      { ...reflection.declaration, what },
      "a condition that also matches NULLs fills nothing",
      "writes",
    );
  }
  noteWiderUnscope(app, reflection);
  const defaults = defaultScopeOf(app, reflection.target);
  const [order, ownJoinOrder] = reflection.belongsTo ? [[], []] : splitOrder(relation.order, scene);
  const joinOrder = [...(relation.reordered ? [] : middleOrder(app, reflection, order)), ...ownJoinOrder];
  // The default scope's order would break ties, and after `reorder` only the key may.
  const tieBreak =
    relation.reordered && defaults.order.length > 0 && !reflection.belongsTo && joinOrder.length === 0
      ? reflection.target.primaryKey
      : [];
  // Rails sorts by the default scope's order first, and here an association's order would go before it.
  const isSorted = order.length + joinOrder.length > 0;
  const leading = !relation.reordered && (isSorted || inheritsOrder(app, reflection)) ? defaults.order : [];
  if (!relation.reordered) noteOtherOrder(app, reflection, isSorted);
  const orderBy = [
    ...leading.map(orderItem),
    ...order
      .filter(({ source, by }) => source !== scene.target || !leading.some((it) => !it.source.joined && it.by === by))
      .map(orderItem),
    ...tieBreak.filter((key) => !order.some(({ by }) => by === key)).map((key) => ({ [key.property]: "ASC" })),
  ];
  return {
    ...keys,
    where: whereOf(relation, scene.target, scene),
    joinWhere: join && whereOf(relation, join, scene),
    unscope: unscopeOption(relation, scene, defaults),
    orderBy: orderBy.length > 0 ? orderBy : undefined,
    joinOrderBy: joinOrder.length > 0 ? joinOrder.map(orderItem) : undefined,
    limit: reflection.many ? relation.limit : undefined,
  };
}

/** Rails merges an association's scope into the default scope, so a condition replaces one on the same column. */
function unscopeOption(relation: Relation, scene: Scene, defaults: Relation): Code | undefined {
  if (relation.unscoped === "all") return true;
  const own = relation.conditions.filter(({ source }) => source === scene.target);
  const replaced = defaults.conditions.filter((earlier) => own.some((later) => scene.replaces(later, earlier)));
  const conditions = [...liftedBy(relation, defaults), ...replaced];
  const properties = conditions.flatMap(({ column, where }) => {
    if (!column) return [];
    if (namesIn(where).has("sql") || !scene.target.table.columns.includes(column)) {
      throw new Untranslatable(`the default scope's condition on ${column.name} cannot be lifted on its own`);
    }
    return column.property;
  });
  // Soft deletion hides rows too, and a gem may declare it only later.
  const named = relation.unscoped.filter(({ source }) => source === scene.target);
  const lifted = new Set([...properties, ...named.map(({ column }) => column.property)]);
  return lifted.size > 0 ? [...lifted] : undefined;
}

/** In Rails an `unscope` in any part of a through lifts the default conditions of both models, by column name. */
function noteWiderUnscope(app: Application, reflection: Reflection): void {
  const { through, source, owner, field } = reflection;
  if (!through || !source) return;
  const middle = { record: through.target, lifted: unscopedNames(app, through) };
  const end = { record: reflection.target, lifted: [reflection, source].flatMap((it) => unscopedNames(app, it)) };
  for (const [own, other] of [
    [middle, end],
    [end, middle],
  ] as const) {
    const names = other.lifted.filter((name) => !own.lifted.includes(name));
    const { conditions } = defaultScopeOf(app, own.record);
    if (!conditions.some(({ column }) => column && names.includes(column.name))) continue;
    app.draft.notices.push(
      `${owner.model.name}.${field} keeps the default scope of ${own.record.model.name}. Rails would lift it with that of ${other.record.model.name}.`,
    );
  }
}

function unscopedNames(app: Application, reflection: Reflection): string[] {
  const { scope, owner, through } = reflection;
  if (!scope) return [];
  const read = () => {
    const join = through && { table: through.target.model.table, record: through.target, alias: through.name };
    const { unscoped } = readScope(scope, new Scene(app, reflection.target, owner, join));
    return unscoped === "all" ? [] : unscoped.map(({ column }) => column.name);
  };
  return attempt(read, () => []);
}

function readScope(scope: Closure, scene: Scene, self?: Relation): Relation {
  return new RelationReader(scene).call(scope, arityOf(scope) > 0 ? [new Parameter("owner")] : [], self);
}

function splitOrder(terms: readonly ScopeOrderTerm[], scene: Scene): [ScopeOrderTerm[], ScopeOrderTerm[]] {
  const rootOf = (source: ScopeTable): ScopeTable => (source.joined ? rootOf(source.joined.from) : source);
  const own = terms.filter(({ source }) => rootOf(source) === scene.target);
  if (terms.slice(0, own.length).some((term) => !own.includes(term))) {
    throw new Untranslatable("it sorts by the join table before its own, and here the join table sorts last");
  }
  return [own, terms.slice(own.length)];
}

/** To Rails an association's key is a condition like any other, which `unscope` and `rewhere` may lift. */
function dropsKey({ unscoped }: Relation, reflection: Reflection, scene: Scene): boolean {
  if (unscoped === "all") return true;
  if (unscoped.length === 0 || scene.join) return false;
  const key = reflection.belongsTo
    ? reflection.primaryKeyOn(reflection.target)
    : [...reflection.foreignKey, ...(reflection.options.has("as") ? [reflection.foreignType] : [])];
  const dropped = key.filter((it) => unscoped.some(({ source, column }) => source === scene.target && column === it));
  if (dropped.length > 0 && dropped.length < key.length) throw new Untranslatable(UNTIED);
  return dropped.length > 0;
}

/** Without the association's own key, the scope's equalities with the owner are the key. */
function rekeyed(relation: Relation, reflection: Reflection, scene: Scene): [Relation, CodeObject] {
  const pairs = relation.conditions.flatMap(({ source, column, ownerColumn }) =>
    source === scene.target && column && ownerColumn ? { column, ownerColumn } : [],
  );
  if (pairs.length === 0 || scene.join || reflection.options.has("as")) {
    throw new Untranslatable(UNTIED);
  }
  const sides = [keyCode(pairs.map(({ column }) => column)), keyCode(pairs.map(({ ownerColumn }) => ownerColumn))];
  const [foreignKey, primaryKey] = reflection.belongsTo ? sides.reverse() : sides;
  const conditions = relation.conditions.filter(({ source, ownerColumn }) => source !== scene.target || !ownerColumn);
  return [
    { ...relation, conditions },
    { foreignKey, primaryKey },
  ];
}

/** With no one target to read it against, a scope can only be about the join rows. */
function unionScopeOptions(
  app: Application,
  scope: Closure,
  owner: RecordClass,
  join: ScopeTable | undefined,
): CodeObject {
  const scene = new Scene(app, undefined, owner, join);
  const relation = readScope(scope, scene);
  if (relation.unscoped.length > 0 || whereOf(relation, scene.target, scene)) {
    throw new Untranslatable("a polymorphic parent cannot have a scope");
  }
  if (!join) return {};
  const joinOrderBy = relation.order.length > 0 ? relation.order.map(orderItem) : undefined;
  return { joinWhere: whereOf(relation, join, scene), joinOrderBy, limit: relation.limit };
}
