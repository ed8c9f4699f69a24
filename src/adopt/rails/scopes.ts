import { fieldName } from "../names.js";
import { arityOf } from "../ruby/evaluate.js";
import { prism } from "../ruby/parse.js";
import { asText, attempt, splitOptions, Untranslatable } from "../ruby/read-values.js";
import { Parameter } from "../ruby/values.js";
import { arrow, type CodeObject, name } from "../source/code.js";
import type { Application } from "./application.js";
import type { Declaration } from "./declarations.js";
import { hashConditions } from "./hash-conditions.js";
import { scopeBody } from "./named-scopes.js";
import { orderItem } from "./order.js";
import type { RecordClass } from "./record-class.js";
import { emptyRelation, hasRow, merge, type Relation, RelationReader } from "./relation.js";
import { allOf, Scene, type ScopeCondition, type ScopeTable } from "./scene.js";

/** The conditions on one table and on those joined from it, or nothing where there are none. */
export function whereOf(relation: Relation, source: ScopeTable, scene: Scene): CodeObject | undefined {
  const own = relation.conditions.filter((condition) => condition.source === source);
  const isOuter = source.joined && !relation.innerJoins.includes(source);
  if (isOuter && own.length > 0 && own.every(({ matchesNull }) => matchesNull)) {
    throw new Untranslatable(
      `its condition on ${source.table.name} may also hold for the missing rows of an outer join`,
    );
  }
  const joined = scene.sources
    .filter((other) => other.joined?.from === source)
    .flatMap((other): CodeObject[] => {
      const where = whereOf(relation, other, scene);
      return where || relation.innerJoins.includes(other) ? [hasRow(other, where ?? {})] : [];
    });
  const all = [...own.map(({ where }) => where), ...joined];
  return all.length > 0 ? allOf(all) : undefined;
}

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
  if (relation.order.length > 0) {
    model.omit({ ...declaration, what: `the order of the scope ${field}` }, "a filter does not sort");
  }
}

type DefaultScope = Pick<Declaration, "what" | "place"> & { read(scene: Scene): Relation };

function defaultScopes(record: RecordClass, declarations: readonly Declaration[]): DefaultScope[] {
  const method = record.ruby.classMethod("default_scope");
  if (!method) {
    return declarations.flatMap((it): DefaultScope[] => {
      if (it.macro === "acts_as_paranoid") return [{ ...it, read: (scene) => undeleted(it, scene) }];
      return it.macro === "default_scope"
        ? [{ ...it, read: (scene) => new RelationReader(scene).call(scopeBody(it), []) }]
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
function undeleted(declaration: Declaration, scene: Scene): Relation {
  const [, options] = splitOptions(declaration.args());
  if ([...options.keys()].some((key) => key !== "column")) {
    throw new Untranslatable("its options change its default scope");
  }
  const column = asText(options.get("column") ?? "deleted_at");
  return { ...emptyRelation(scene.target), conditions: hashConditions(new Map([[column, null]]), scene.target, scene) };
}

/** The whole default scope of a class, as far as it can be read. */
export function defaultScopeOf(app: Application, record: RecordClass): Relation {
  const scene = new Scene(app, record);
  const relations = defaultScopes(record, record.all).flatMap(({ read }) =>
    attempt(
      () => read(scene),
      () => [],
    ),
  );
  return relations.reduce((whole, relation) => merge(whole, relation, scene), emptyRelation(scene.target));
}

/** The conditions of a default scope that a relation unscopes. */
export function liftedBy({ unscoped }: Relation, defaults: Relation): ScopeCondition[] {
  return defaults.conditions.filter(({ column }) => unscoped === "all" || (column && unscoped.includes(column)));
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
        const relation = merge(whole, scope.read(scene), scene);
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
      (reason) => model.omit(scope, reason, "reads"),
    );
  }
}
