import type { CallNode, Node } from "@ruby/prism";
import { argumentsOf, bind, branchOf, evaluate, lastStatement } from "../ruby/evaluate.js";
import { excerpt, prism } from "../ruby/parse.js";
import { asHash, asNumber, asText, asTexts, Untranslatable } from "../ruby/read-values.js";
import type { Closure, LexicalScope, Value } from "../ruby/values.js";
import { arelCondition } from "./arel.js";
import { hashConditions, negatedConditions } from "./hash-conditions.js";
import { hasNoRow } from "./joins.js";
import { findScope } from "./named-scopes.js";
import { orderTerms } from "./order.js";
import type { ReadRelation, Relation } from "./relation-parts.js";
import { allOf, anyOf, combine, isAbout, type Scene, type ScopeCondition } from "./scene.js";
import type { Attribute, ScopeTable } from "./scope-table.js";
import { queryArguments, Written } from "./scope-values.js";
import { sqlCondition } from "./sql-conditions.js";

/** Methods that change how Rails loads rows, but not which. Every list here holds a record once. */
const NEUTRAL = [
  "all",
  "distinct",
  "uniq",
  "preload",
  "readonly",
  "strict_loading",
  "references",
  "extending",
  "annotate",
];
const OUTER_JOINS = ["includes", "eager_load", "left_joins", "left_outer_joins"];
const MAX_DEPTH = 30;

export function emptyRelation(source: ScopeTable): Relation {
  return { source, conditions: [], order: [], reordered: false, limit: undefined, unscoped: [], innerJoins: [] };
}

export const readRelation: ReadRelation = (node, context, scene) => new RelationReader(scene).read(node, context);

/** Follows a scope's chain of calls, as far as each is a query method whose effect is known. */
export class RelationReader {
  #depth = 0;
  /** Inside a class method, the class itself stands for the relation that the method was called on. */
  #scoping: Relation | undefined;

  constructor(private readonly scene: Scene) {}

  /** The relation that a scope gives when it is called on `self`. */
  call(scope: Closure, args: readonly Value[], self: Relation = emptyRelation(this.scene.target)): Relation {
    if (++this.#depth > MAX_DEPTH) throw new Untranslatable("its scopes call each other without end");
    const relation = this.#read(...lastStatement(scope.body, bind(scope, args, self.source.record?.ruby)), self);
    this.#depth--;
    return relation;
  }

  /** The relation that an expression gives. */
  read(node: Node | null, context: LexicalScope): Relation {
    return this.#read(node, context, emptyRelation(this.scene.target));
  }

  #read(node: Node | null, context: LexicalScope, self: Relation): Relation {
    if (!node || node instanceof prism.SelfNode || node instanceof prism.NilNode) return self;
    if (node instanceof prism.ParenthesesNode) return this.#read(...lastStatement(node.body, context), self);
    if (node instanceof prism.IfNode || node instanceof prism.UnlessNode) {
      return this.#read(...lastStatement(branchOf(node, context), context), self);
    }
    if (node instanceof prism.CallNode && !node.block) {
      const { receiver } = node;
      // A condition may name a table that the chain joins only later.
      if (node.name === "joins" || OUTER_JOINS.includes(node.name)) {
        this.#join(argumentsOf(node, context), self.source, true);
      }
      const onWhere = receiver instanceof prism.CallNode && receiver.name === "where" && !receiver.arguments_;
      const relation = this.#read(onWhere ? receiver.receiver : receiver, context, self);
      if (node.name === "or" || node.name === "and" || node.name === "merge") {
        return this.#withOther(relation, node, context, self);
      }
      return this.#apply(relation, onWhere ? `where.${node.name}` : node.name, queryArguments(node, context));
    }
    const record = this.scene.app.recordOf(evaluate(node, context));
    if (!record) throw new Untranslatable(`only running Ruby would show what \`${excerpt(node)}\` gives`);
    const source = this.scene.source(record.tableName);
    if (!source.record?.lineage.includes(record)) {
      throw new Untranslatable(`it takes the conditions of the subtype ${record.ruby.name}`);
    }
    return this.#scoping?.source === source ? this.#scoping : emptyRelation(source);
  }

  #apply(relation: Relation, method: string, args: readonly Value[]): Relation {
    const { scene } = this;
    const { source, conditions, order } = relation;
    const where = (added: readonly ScopeCondition[]): Relation => ({
      ...relation,
      conditions: [...conditions, ...added],
    });
    if (NEUTRAL.includes(method)) return relation;
    if (OUTER_JOINS.includes(method)) {
      this.#join(args, source, true);
      return relation;
    }
    switch (method) {
      case "where":
      case "where.not":
        return where(this.#conditions(args, source, method === "where.not"));
      case "where.missing":
        return where(
          asTexts([...args]).map((name) => ({
            source,
            where: hasNoRow(scene.joinTo(source, name)),
            matchesNull: true,
          })),
        );
      case "where.associated":
      case "joins":
        return { ...relation, innerJoins: [...relation.innerJoins, ...this.#join(args, source, false)] };
      case "rewhere": {
        const added = hashConditions(asHash(args[0]), source, scene, readRelation);
        const lifted = lift(relation, attributesOf(added));
        return { ...lifted, conditions: [...lifted.conditions, ...added] };
      }
      case "none":
        return where([{ source, where: { OR: [] }, matchesNull: false }]);
      case "order":
        return { ...relation, order: [...order, ...orderTerms(args, source, scene)] };
      case "reorder":
        return { ...relation, order: orderTerms(args, source, scene), reordered: true };
      case "limit":
        return { ...relation, limit: args[0] === null ? undefined : asNumber(args[0]) };
      case "unscope":
        return args.reduce<Relation>((result, part) => this.#unscope(result, part), relation);
    }
    const scope = source.record && findScope(scene.app, source.record, method);
    if (!scope) throw new Untranslatable(`its scope uses \`${method}\`, which has no equal here`);
    if (!("body" in scope)) return this.#apply(relation, scope.method, [scope.conditions]);
    const outer = this.#scoping;
    if (scope === source.record?.ruby.classMethod(method)) this.#scoping = relation;
    const result = this.call(scope, args, relation);
    this.#scoping = outer;
    return result;
  }

  #conditions(args: readonly Value[], source: ScopeTable, negated: boolean): ScopeCondition[] {
    const [first = null, ...binds] = args.length === 1 ? args.flat() : args;
    if (first === null || first === "") return [];
    if (typeof first === "string") return [sqlCondition(first, binds, source, this.scene, negated)];
    if (first instanceof Written) return [arelCondition(first, this.scene, negated, readRelation)];
    return (negated ? negatedConditions : hashConditions)(asHash(first), source, this.scene, readRelation);
  }

  /** What cannot be brought in by `includes` does not matter until a condition names it. */
  #join(args: readonly Value[], from: ScopeTable, optional: boolean): ScopeTable[] {
    return args.flat().flatMap((argument) => {
      if (typeof argument === "string" && !optional) throw new Untranslatable("it joins a table with SQL");
      const pairs = argument instanceof Map ? [...argument] : [[asText(argument), []] as [string, Value]];
      return pairs.flatMap(([association, nested]) => {
        const source = optional ? this.scene.tryJoinTo(from, association) : this.scene.joinTo(from, association);
        return source ? [source, ...this.#join([nested], source, optional)] : [];
      });
    });
  }

  #unscope(relation: Relation, part: Value): Relation {
    if (part instanceof Map) {
      const { source } = relation;
      const attributes = asTexts(part.get("where")).flatMap((name): Attribute[] => {
        const parent = source.record && this.scene.app.reflection(source.record, name);
        if (parent?.belongsTo) return parent.foreignKey.map((column) => ({ source, column }));
        // A bare name lifts the conditions on every table that has such a column.
        const namesakes = attributesOf(relation.conditions).filter(({ column }) => column.name === name);
        return [this.scene.attribute(name, source), ...namesakes];
      });
      return lift(relation, attributes);
    }
    const clause = asText(part);
    if (clause === "where") return { ...relation, conditions: [], unscoped: "all" };
    if (clause === "order") return { ...relation, order: [], reordered: true };
    if (clause === "limit") return { ...relation, limit: undefined };
    if (clause === "includes") return relation;
    throw new Untranslatable(`its scope uses \`unscope(:${clause})\`, which has no equal here`);
  }

  #withOther(left: Relation, node: CallNode, context: LexicalScope, self: Relation): Relation {
    const [argument = null] = node.arguments_?.arguments_ ?? [];
    const right = this.#read(argument, context, self);
    const only = (own: Relation, other: Relation) =>
      own.conditions.filter((condition) => !other.conditions.includes(condition));
    if (node.name === "and") return { ...left, conditions: [...left.conditions, ...only(right, left)] };
    if (node.name === "merge") return merge(left, right, this.scene);
    const sides = [only(left, right), only(right, left)].map((conditions) => combine(conditions, allOf, left.source));
    return {
      ...left,
      conditions: [
        ...left.conditions.filter((it) => right.conditions.includes(it)),
        combine(sides, anyOf, left.source),
      ],
    };
  }
}

/** Rails' `merge`: the right side's conditions replace the left's on the same columns. */
export function merge(left: Relation, right: Relation, scene: Scene): Relation {
  const lifted =
    right.unscoped === "all" ? { ...left, conditions: [], unscoped: right.unscoped } : lift(left, right.unscoped);
  const replaced = (condition: ScopeCondition) => right.conditions.some((other) => scene.replaces(other, condition));
  return {
    ...lifted,
    conditions: [...lifted.conditions.filter((condition) => !replaced(condition)), ...right.conditions],
    order: right.reordered ? right.order : [...new Set([...left.order, ...right.order])],
    reordered: left.reordered || right.reordered,
    limit: right.limit ?? left.limit,
    innerJoins: [...left.innerJoins, ...right.innerJoins],
  };
}

function attributesOf(conditions: readonly ScopeCondition[]): Attribute[] {
  return conditions.flatMap(({ source, column }) => (column ? { source, column } : []));
}

function lift(relation: Relation, attributes: readonly Attribute[]): Relation {
  if (
    attributes.some(({ source: { record }, column }) => record?.model.parent && column === record.inheritanceColumn)
  ) {
    throw new Untranslatable("it lifts the condition that keeps a subtype to its own rows");
  }
  const conditions = relation.conditions.filter((condition) => !attributes.some((it) => isAbout(condition, it)));
  return {
    ...relation,
    conditions,
    unscoped: relation.unscoped === "all" ? "all" : [...relation.unscoped, ...attributes],
  };
}
