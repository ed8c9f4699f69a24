import type { Association, Catalog, Column, Condition, Model, Table } from "../../../model/catalog.js";
import { heldColumns, storedIn } from "../../../model/hops.js";
import { getOrAdd } from "../../../model/lists.js";
import { ALWAYS, conjuncts, equalities, partsOf } from "../../../model/query.js";
import { inTableOrder, shapeKeeper, shapeOf } from "../../../sql/write/rows.js";
import type { Write } from "./write.js";

/** How much of a row to load: what leads to other rows, what saving it takes, or all that app code may be shown. */
export type Extent = "links" | "saving" | "whole";

type NeededColumns = Record<Extent, readonly Column[]> & {
  /** The columns that other rows' keys refer to. */
  readonly referenced: readonly Column[];
};

const needs = new WeakMap<Catalog, Map<Table, NeededColumns>>();
const keep = shapeKeeper<readonly Column[]>();

/** The columns that a statement brings back of a table's rows. Equal lists are one list. */
export function columnsToLoad(
  write: Write,
  table: Table,
  extent: Extent,
  more: Iterable<Column> = [],
): readonly Column[] {
  const needed = needsOf(write, table);
  const least = needed[extent === "saving" && write.showsRows ? "whole" : extent];
  const { unreadable } = write.abilities.of(table);
  const added = [...more].filter((column) => !column.derived && !least.includes(column));
  if (added.length + unreadable.length === 0) return least;
  const columns = inTableOrder([...least, ...added]).filter(({ sqlName }) => !unreadable.includes(sqlName));
  return keep(table, shapeOf(columns), () => columns);
}

export function needsOf({ actor }: Write, table: Table): NeededColumns {
  const { catalog } = actor.request;
  const known = getOrAdd(needs, catalog, () => surveyed(catalog));
  return getOrAdd(known, table, () => needsFrom(table, emptyUses()));
}

/** Whether app code gets to see the model's rows when they are saved. */
export function isWatched({ lifecycle: { validators, callbacks } }: Model): boolean {
  const { afterCreate, afterUpdate, afterCommit } = callbacks;
  return (
    validators.some((each) => !("~standard" in each)) ||
    afterCreate.length + afterUpdate.length + afterCommit.length > 0
  );
}

type Uses = Record<"links" | "saving" | "referenced", Set<Column>>;

function emptyUses(): Uses {
  return { links: new Set(), saving: new Set(), referenced: new Set() };
}

function needsFrom(table: Table, { links, saving, referenced }: Uses): NeededColumns {
  const whole = table.slots.filter((column) => !column.derived);
  const linking = whole.filter((column) => links.has(column) || table.identity.includes(column));
  return {
    links: linking,
    saving: whole.filter((column) => saving.has(column) || linking.includes(column)),
    whole,
    referenced: [...referenced],
  };
}

function surveyed({ models }: Catalog): Map<Table, NeededColumns> {
  const uses = new Map<Table, Uses>();
  const note = (table: Table, use: keyof Uses, columns: readonly (Column | undefined)[]) => {
    for (const column of columns) if (column) getOrAdd(uses, table, emptyUses)[use].add(storedIn(column));
  };
  for (const model of models.values()) {
    const { table } = model;
    const { deletedAt, positions } = model.lifecycle;
    note(table, "links", [
      model.inheritanceColumn,
      deletedAt,
      ...positions.flatMap(({ column, scope }) => [column, ...scope]),
    ]);
    note(table, "saving", columnsChecked(model));
    for (const association of model.associations.values()) {
      const { dependent, touch, link, paths } = association;
      note(
        table,
        dependent || touch || link?.heldBy === "owner" ? "links" : "saving",
        ownerColumnsInScopes(association),
      );
      for (const { hops } of paths) {
        for (const [at, hop] of hops.entries()) {
          if (hop.kind !== "join") continue;
          const sides = { owner: hops[at - 1]?.target.table ?? table, target: hop.target.table };
          const keys = {
            owner: hop.pairs.map((pair) => pair.ownerKey),
            target: hop.pairs.map((pair) => pair.targetKey),
          };
          const other = hop.holder === "owner" ? "target" : "owner";
          note(sides[hop.holder], "links", heldColumns(hop));
          note(sides[other], "links", keys[other]);
          note(sides[other], "referenced", keys[other]);
          note(
            sides.target,
            "saving",
            hop.scopes.flatMap(({ scope }) => columnsFixedBy(scope(), sides.target)),
          );
        }
      }
    }
  }
  return new Map([...uses].map(([table, each]) => [table, needsFrom(table, each)]));
}

/** What validations, callbacks and the columns that are kept for the user need of a row that is saved. */
function columnsChecked(model: Model): (Column | undefined)[] {
  const { table, lifecycle } = model;
  const { validations, validators, callbacks, sequences, lockVersion } = lifecycle;
  const seesRow =
    isWatched(model) ||
    validators.length + callbacks.beforeUpdate.length > 0 ||
    validations.some(
      ({ rules, uniqueness }) => rules.if || rules.with || (uniqueness && uniqueness.conditions !== ALWAYS),
    );
  if (seesRow) return table.slots;
  return [
    lockVersion,
    // A value outside the list may stay.
    ...table.slots.filter((column) => column.declared?.choices && !column.type.enum),
    ...sequences.flatMap(({ column, scope }) => [column, ...scope]),
    ...validations.flatMap(({ member, uniqueness }) => [table.columns.get(member), ...(uniqueness?.scope ?? [])]),
  ];
}

/** What linking a row through a scope may set. Code that runs later may name any column. */
function columnsFixedBy(scope: Condition, table: Table): Column[] {
  return conjuncts(scope).some(({ kind }) => kind === "deferred") ? table.slots : [...equalities(scope).keys()];
}

/** What `m.owner()` names. Code that runs later may name any column. */
export function ownerColumnsInScopes({ owner: { table }, paths }: Association): (Column | undefined)[] {
  const conditions = paths.flatMap(({ hops }) => hops.flatMap(({ scopes }) => scopes.map(({ scope }) => scope())));
  const operands = paths.flatMap(({ order }) =>
    order.flatMap(({ by }) => (by === "picked" ? [] : by.map(({ operand }) => operand))),
  );
  return [...conditions, ...operands].flatMap(partsOf).flatMap((part) => {
    if (part.kind === "sql" || part.kind === "deferred") return [...table.columns.values()];
    return part.kind === "compare" && typeof part.value !== "string" ? [table.columns.get(part.value.ownerColumn)] : [];
  });
}
