import type { Model, Numbering } from "../catalog.js";
import { baseOf, family } from "../hierarchy.js";
import { parentHops } from "../hops.js";
import { Mistaken } from "../mistakes.js";
import { type Build, columnNamed, columnsNamed } from "./build.js";

/** Gives a model its ordered lists, and checks its `acyclic` parents. */
export function addArrangement(build: Build, model: Model): void {
  const own = Object.entries(build.declared(model).ordered ?? {}).flatMap(([name, declared]) => {
    if (!declared) return [];
    const read = () => position(model, name, declared.scope, declared.start);
    return build.mistakes.check(`${model.name}.${name}`, read) ?? [];
  });
  model.lifecycle.positions = [...(model.parent?.lifecycle.positions ?? []), ...own];

  for (const association of model.associations.values()) {
    if (!association.acyclic || association.owner !== model) continue;
    if (parentHops(association).some(({ target }) => target.table === model.table)) continue;
    build.mistakes.add({
      subject: `${model.name}.${association.name}`,
      cause: `it is \`acyclic\`, but never leads to another ${baseOf(model).name}.`,
      remedy: "Leave `acyclic` out.",
    });
  }
}

function position(model: Model, name: string, scopeNames: readonly string[] | undefined, start = 1): Numbering {
  const { table, lifecycle, parent } = model;
  const [column, scope] = [columnNamed(model, name), columnsNamed(model, scopeNames)];
  if (table.kind !== "table" || table.primaryKey.length === 0) {
    throw new Mistaken("`ordered` needs a table with a primary key.", "Add one, or leave `ordered` out.");
  }
  if (column.type.family !== "integer" || column.type.enum || column.generated) {
    throw new Mistaken("a position needs an integer column that can be written.", "Name another.");
  }
  const numberings = [...lifecycle.sequences, ...(parent?.lifecycle.positions ?? [])];
  const isNumbered = column === lifecycle.lockVersion || numberings.some((each) => each.column === column);
  if (isNumbered || scope.includes(column) || model.fields.get(column.name)?.isId) {
    throw new Mistaken(
      "a position cannot also be a key, a part of its own scope, or numbered in another way.",
      "Give it a column of its own.",
    );
  }
  if (scope.some(({ generated }) => generated)) {
    throw new Mistaken("the scope of a position holds a generated column.", "Name the columns that it is made from.");
  }
  if (!Number.isSafeInteger(start)) throw new Mistaken("`start` is no whole number.", "Give one, such as 0 or 1.");
  const numbering = { column, scope, start };
  const rival = family(baseOf(model)).find((each) => each.lifecycle.positions.some((other) => clash(numbering, other)));
  if (rival) {
    throw new Mistaken(
      `${rival.name} orders this column by another \`scope\` or \`start\`, and the two would share their lists.`,
      "Make them agree, or give each a column of its own.",
    );
  }
  return numbering;
}

function clash(one: Numbering, other: Numbering): boolean {
  const isSameScope = one.scope.length === other.scope.length && one.scope.every((each) => other.scope.includes(each));
  return one.column === other.column && !(isSameScope && one.start === other.start);
}
