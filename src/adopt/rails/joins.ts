import { Untranslatable } from "../ruby/read-values.js";
import type { CodeObject } from "../source/code.js";
import { ROW_FILTER_MACROS } from "./declarations.js";
import { picksRows } from "./named-scopes.js";
import type { RecordClass } from "./record-class.js";
import type { Relation } from "./relation-parts.js";
import { allOf, anyOf, type Scene } from "./scene.js";
import type { ScopeTable } from "./scope-table.js";

interface RowTest {
  readonly where: CodeObject;
  /** Whether the NULLs of an outer join with no row satisfy it, where that is known. */
  readonly ofNulls: boolean | undefined;
}

/** The conditions on one table and on those joined from it, or nothing where there are none. */
export function whereOf(relation: Relation, source: ScopeTable, scene: Scene): CodeObject | undefined {
  return testOf(relation, source, scene)?.where;
}

function testOf(relation: Relation, source: ScopeTable, scene: Scene): RowTest | undefined {
  const own = relation.conditions
    .filter((condition) => condition.source === source)
    .map(({ where, matchesNull, isNullTest }) => ({ where, ofNulls: matchesNull && (isNullTest ? true : undefined) }));
  const joined = scene.sources
    .filter((other) => other.joined?.from === source)
    .flatMap((other) => joinTest(relation, other, scene) ?? []);
  const all = [...own, ...joined];
  if (all.length === 0) return undefined;
  const answers = all.map(({ ofNulls }) => ofNulls);
  const ofNulls = answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
  return { where: allOf(all.map(({ where }) => where)), ofNulls };
}

/** What a join, and the conditions on its table, ask of the row that it starts from. */
function joinTest(relation: Relation, source: ScopeTable, scene: Scene): RowTest | undefined {
  const test = testOf(relation, source, scene);
  const by = source.joined?.by;
  if (test && by && picksRows(scene.app, by)) {
    throw new Untranslatable(`a join in Rails tests every row of ${by.name}, not only those that it picks`);
  }
  if (relation.innerJoins.includes(source) || test?.ofNulls === false) {
    return { where: hasRow(source, test?.where ?? {}), ofNulls: false };
  }
  if (!test) return undefined;
  if (test.ofNulls === undefined) {
    throw new Untranslatable(
      `its condition on ${source.table.name} may also hold for the missing rows of an outer join`,
    );
  }
  const fitsNoRow = relation.conditions.some((it) => it.source === source && it.isNullTest === "never stored");
  return { where: anyOf([hasNoRow(source), ...(fitsNoRow ? [] : [hasRow(source, test.where)])]), ofNulls: true };
}

/** A condition on the table that `source` is joined from: it has a row there that matches. */
export function hasRow({ joined }: ScopeTable, where: CodeObject): CodeObject {
  return joined ? { [joined.by.field]: joined.by.many ? { some: where } : where } : where;
}

/** An outer join through a table gives NULLs for each row of it that leads nowhere, even beside one that does. */
export function hasNoRow(source: ScopeTable): CodeObject {
  const by = source.joined?.by;
  const last = by?.source;
  if (by && last) {
    const isPlain = last.belongsTo && !last.polymorphic && !last.scope && !by.scope && !by.through?.through;
    if (!isPlain || hidesRows(by.target)) {
      throw new Untranslatable(
        `its outer join also matches where only some rows on the way to ${by.name} lead nowhere`,
      );
    }
  }
  return { NOT: hasRow(source, {}) };
}

/** Whether the class may see fewer rows than its table has. */
export function hidesRows(record: RecordClass): boolean {
  return (
    record.baseClass !== record ||
    Boolean(record.model.settings.softDelete) ||
    record.ruby.classMethod("default_scope") !== undefined ||
    record.all.some(({ macro }) => ROW_FILTER_MACROS.includes(macro))
  );
}
