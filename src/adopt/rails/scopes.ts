import { fieldName } from "../names.js";
import { arityOf } from "../ruby/evaluate.js";
import { prism } from "../ruby/parse.js";
import { asText, attempt, splitOptions, Untranslatable } from "../ruby/read-values.js";
import { Parameter } from "../ruby/values.js";
import { arrow, name } from "../source/code.js";
import type { Application } from "./application.js";
import type { Declaration } from "./declarations.js";
import { hashConditions } from "./hash-conditions.js";
import { whereOf } from "./joins.js";
import { scopeBody } from "./named-scopes.js";
import { orderItem } from "./order.js";
import type { RecordClass } from "./record-class.js";
import { emptyRelation, merge, RelationReader, readRelation } from "./relation.js";
import type { Relation } from "./relation-parts.js";
import { isAbout, Scene, type ScopeCondition } from "./scene.js";
import { parameterName } from "./scope-argument.js";

/** A `scope` becomes a field of the model's `where`. */
export function translateScope(app: Application, record: RecordClass, declaration: Declaration): void {
  const { model } = record;
  const field = fieldName(asText(declaration.args()[0]), "scope");
  if (model.has(field)) throw new Untranslatable(`${model.name} has a field named ${field}`);
  const body = scopeBody(declaration);
  const keywords = body.parameters instanceof prism.ParametersNode ? body.parameters : undefined;
  const needsMore =
    keywords?.rest || keywords?.keywords.some((keyword) => keyword instanceof prism.RequiredKeywordParameterNode);
  if (arityOf(body) > 1 || needsMore) throw new Untranslatable("a filter takes one argument at most");
  const scene = new Scene(app, record);
  scene.parameterName = parameterName(body);
  const takesArgument = arityOf(body) === 1 || (keywords?.optionals.length ?? 0) > 0;
  const relation = new RelationReader(scene).call(body, takesArgument ? [new Parameter("argument")] : []);
  const where = whereOf(relation, scene.target, scene);
  if (relation.limit !== undefined) throw new Untranslatable("a filter cannot have a limit");
  if (!where) throw new Untranslatable("it has no condition to filter by");
  if (liftedBy(relation, defaultScopeOf(app, record)).length > 0) {
    throw new Untranslatable("a filter cannot lift the default scope");
  }
  const value = scene.argument ? name("m").dot("scope").call(scene.argument.property, arrow("value", where)) : where;
  model.scopes.set(field, { ...declaration, value, argument: scene.argument });
  if (keywords && (keywords.keywords.length > 0 || keywords.requireds.length + keywords.optionals.length > 1)) {
    const what = `the optional arguments of the scope ${field}`;
    model.omit({ ...declaration, what }, "a filter takes one argument at most, so they keep their defaults");
  }
  if (relation.order.length > 0) {
    model.omit({ ...declaration, what: `the order of the scope ${field}` }, "a filter does not sort");
  }
}

type DefaultScope = Pick<Declaration, "what" | "place"> & { read(scene: Scene, self: Relation): Relation };

function defaultScopes(record: RecordClass, declarations: readonly Declaration[]): DefaultScope[] {
  const method = record.ruby.classMethod("default_scope");
  if (!method) {
    return declarations.flatMap((it): DefaultScope[] => {
      if (it.macro === "acts_as_paranoid") return [{ ...it, read: (scene, self) => undeleted(it, scene, self) }];
      return it.macro === "default_scope"
        ? [{ ...it, read: (scene, self) => new RelationReader(scene).call(scopeBody(it), [], self) }]
        : [];
    });
  }
  const isInherited =
    record.model.parent && declarations !== record.all && record.parent?.ruby.classMethod("default_scope") === method;
  const place = { file: method.context.file, line: method.body?.location.startLine() ?? 1 };
  return isInherited
    ? []
    : [{ what: "def self.default_scope", place, read: (scene) => new RelationReader(scene).call(method, []) }];
}

/** The default scope that the gems paranoia and acts_as_paranoid both add. */
function undeleted(declaration: Declaration, scene: Scene, self: Relation): Relation {
  const [, options] = splitOptions(declaration.args());
  if ([...options.keys()].some((key) => key !== "column")) {
    throw new Untranslatable("its options change its default scope");
  }
  const column = asText(options.get("column") ?? "deleted_at");
  const kept = hashConditions(new Map([[column, null]]), scene.target, scene, readRelation);
  return { ...self, conditions: [...self.conditions, ...kept] };
}

/** Each default scope goes on from those before it. Until Rails 6 it was merged in, and could replace a condition. */
function followedBy(earlier: Relation, { read }: DefaultScope, scene: Scene): Relation {
  if ((scene.app.config.version ?? 6) >= 6) return read(scene, earlier);
  return merge(earlier, read(scene, emptyRelation(scene.target)), scene);
}

/** The whole default scope of a class, as far as it can be read. */
export function defaultScopeOf(app: Application, record: RecordClass): Relation {
  const scene = new Scene(app, record);
  const { softDelete } = record.model.base.settings;
  const stamp = scene.target.table.columns.find(({ property }) => property === softDelete);
  const kept = stamp ? hashConditions(new Map([[stamp.name, null]]), scene.target, scene, readRelation) : [];
  const start: Relation = { ...emptyRelation(scene.target), conditions: kept };
  return defaultScopes(record, record.all).reduce(
    (whole, scope) =>
      attempt(
        () => followedBy(whole, scope, scene),
        () => whole,
      ),
    start,
  );
}

/** The conditions of a default scope that a relation unscopes. */
export function liftedBy({ unscoped }: Relation, defaults: Relation): ScopeCondition[] {
  return defaults.conditions.filter(
    (condition) => unscoped === "all" || unscoped.some((lifted) => isAbout(condition, lifted)),
  );
}

/** Each default scope that can be translated applies, even where another cannot. */
export function translateDefaultScopes(app: Application, record: RecordClass): void {
  const { model } = record;
  const scene = new Scene(app, record);
  const above = record.lineage.find(({ draft }) => draft && draft === model.parent);
  const inherited = above && defaultScopeOf(app, above);
  let whole = emptyRelation(scene.target);
  for (const scope of defaultScopes(record, record.uninherited)) {
    attempt(
      () => {
        const relation = followedBy(whole, scope, scene);
        if (relation.limit !== undefined) throw new Untranslatable("a default scope cannot have a limit");
        if (
          inherited &&
          (liftedBy(relation, inherited).length > 0 || (inherited.order.length > 0 && relation.reordered))
        ) {
          throw new Untranslatable("a subtype cannot lift its parent's default scope");
        }
        const orderBy = relation.order.length > 0 ? relation.order.map(orderItem) : undefined;
        const where = whereOf(relation, scene.target, scene);
        if (where || orderBy) model.defaultScope = { ...scope, value: { where, orderBy } };
        whole = relation;
      },
      (reason) => model.omitRowFilter(scope, reason),
    );
  }
}
