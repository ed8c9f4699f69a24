import type { Column, JoinHop, Model, Table } from "../model/catalog.js";
import { isA } from "../model/hierarchy.js";
import { qualifiedName, quoteName } from "../model/sql-names.js";
import { BOOLEAN } from "../model/values/builtins.js";
import { literal } from "./builder.js";

/** True where a row of the source exists, and NULL where an outer join or another member of a union stands there. */
export const PRESENT: Column = {
  name: "#present",
  sqlName: "#present",
  index: -1,
  type: BOOLEAN,
  notNull: false,
  hasDefault: false,
  generated: true,
};

/** A model's rows under an alias. It notes the columns that are used, so that a subquery selects no others. */
export class Source {
  /** How much of the model's default scope its rows may be outside of. */
  unscope: JoinHop["unscope"] = true;

  constructor(
    readonly model: Model,
    readonly alias: string,
    readonly isSubquery = false,
    readonly used: Set<Column> = new Set(),
  ) {}

  /** The same rows, known to be of another type. */
  as(model: Model): Source {
    const source = new Source(model, this.alias, this.isSubquery, this.used);
    return isA(this.model, model) ? source.comingFrom([this]) : source;
  }

  /** Notes the hops or sources that its rows come by. */
  comingFrom(origins: readonly Pick<JoinHop, "unscope">[]): this {
    const lifted = origins.flatMap(({ unscope }) => (unscope === true ? [] : unscope));
    this.unscope = origins.some(({ unscope }) => unscope === true) || lifted;
    return this;
  }

  ref(column: Column): string {
    const { derived } = column;
    if (derived?.kind === "json") {
      const steps = derived.path.map((key, index) => (index < derived.path.length - 1 ? "->" : "->>") + literal(key));
      return `(${this.ref(derived.base)}${steps.join("")})`;
    }
    if (derived) {
      const [label, key] = [derived.label, derived.key].map((each) => `lookup.${quoteName(each.sqlName)}`);
      return `(select ${label} from ${tableName(derived.table)} lookup where ${key} = ${this.ref(derived.base)})`;
    }
    if (column === PRESENT && !this.isSubquery) return "true";
    this.used.add(column);
    return `${this.alias}.${quoteName(column.sqlName)}`;
  }
}

export function tableName({ schema, name }: Table): string {
  return qualifiedName(schema, name);
}
