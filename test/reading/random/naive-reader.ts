import {
  byKey,
  compare,
  type Found,
  inDefaultOrder,
  type Link,
  linkOf,
  load,
  modelOf,
  type Row,
  type SortValue,
  STATUSES,
  type World,
} from "./naive-models.js";

export interface Arguments {
  where?: Row;
  orderBy?: Row[];
  limit?: number;
  offset?: number;
}

/** A root field or an association, with what is asked of each model that it leads to. */
export interface Selection {
  name: string;
  form: "rows" | "aggregate" | "connection";
  args: Arguments;
  inner: Record<string, Selection[]>;
}

export function rootLink(model: string): Link {
  const follow = (_: Row, world: World) =>
    modelOf(model)
      .rows(world)
      .map((row) => ({ model, row, sort: [] }));
  return { to: [model], many: true, follow };
}

/** Answers selections from the rows of a world, by the documented rules and with no thought for speed. */
export class NaiveReader {
  constructor(readonly world: World) {}

  answer(link: Link, owner: Row, { form, args, inner }: Selection): unknown {
    const found = this.list(link, owner, args.where, args.orderBy);
    if (form === "aggregate") return aggregate(link, found);
    const { offset = 0, limit = found.length } = args;
    const nodes = found.slice(offset, offset + limit).map((each) => this.present(each, inner[each.model] ?? []));
    if (form === "rows") return link.many ? nodes : (nodes[0] ?? null);
    return { nodes, totalCount: found.length, pageInfo: { hasNextPage: found.length > limit } };
  }

  list(link: Link, owner: Row, where: Row = {}, orderBy: Row[] = []) {
    const found = load(link, owner, this.world).filter((each) => this.targetMatches(link, each, where));
    if (orderBy.length === 0) return found;
    const values = (each: Found): SortValue[] => [
      ...orderBy.map((item) => this.sortValue(each.model, each.row, item)),
      [link.to.indexOf(each.model), "ASC"],
      ...byKey(each),
    ];
    return inDefaultOrder(found).sort((a, b) => compare(values(a), values(b)));
  }

  present(found: Found, selections: Selection[] = []) {
    const { model, row } = found;
    const fields = Object.entries(modelOf(model).fields).map(([name, kind]) => {
      const value = this.value(model, row, name);
      return [
        `${model}_${name}`,
        kind === "status" ? STATUSES[value] : kind === "id" ? (value?.toString() ?? null) : value,
      ];
    });
    const links = selections.map((each, at) => [`${model}_${at}`, this.answer(linkOf(model, each.name), row, each)]);
    return Object.fromEntries([["__typename", typeName(found)], ...fields, ...links]);
  }

  value(model: string, row: Row, field: string): Row[string] {
    const [link, shown] = modelOf(model).delegates?.[field] ?? [];
    if (!link || !shown) return row[field];
    return load(linkOf(model, link), row, this.world)[0]?.row[shown] ?? null;
  }

  sortValue(model: string, row: Row | undefined, item: Row): SortValue {
    const [[name, rest]] = Object.entries(item) as [[string, Row[string]]];
    if (typeof rest === "string") return [row ? this.value(model, row, name) : null, rest as SortValue[1]];
    const link = linkOf(model, name);
    const found = row ? load(link, row, this.world) : [];
    if (link.many) return [row ? found.length : null, rest.count];
    return this.sortValue(found[0]?.model ?? String(link.to[0]), found[0]?.row, rest);
  }

  targetMatches(link: Link, { model, row }: Found, where: Row) {
    if (link.to.length === 1) return this.matches(model, row, where);
    const forMember = where[model.toLowerCase()];
    return Object.keys(where).length === 0 || (forMember !== undefined && this.matches(model, row, forMember));
  }

  matches(model: string, row: Row, where: Row): boolean {
    const { fields, scopes } = modelOf(model);
    return Object.entries(where).every(([name, given]) => {
      if (name === "AND") return given.every((part: Row) => this.matches(model, row, part));
      if (name === "OR") return given.some((part: Row) => this.matches(model, row, part));
      if (name === "NOT") return !this.matches(model, row, given);
      const [argument, scope] = scopes?.[name] ?? [];
      if (scope) return argument === "flag" ? scope(row, 0) === given : scope(row, given);
      if (fields[name]) {
        const stored = (value: Row[string]) =>
          fields[name] === "status" ? STATUSES.indexOf(value) : fields[name] === "id" ? Number(value) : value;
        return Object.entries(given).every(([operator, operand]) => {
          const right =
            operator === "isNull" ? operand : Array.isArray(operand) ? operand.map(stored) : stored(operand);
          return holds(this.value(model, row, name), operator, right);
        });
      }
      const link = linkOf(model, name);
      const found = load(link, row, this.world);
      return Object.entries<Row>(link.many ? given : { some: given }).every(([quantifier, inner]) => {
        const count = found.filter((each) => this.targetMatches(link, each, inner)).length;
        return quantifier === "some" ? count > 0 : count === (quantifier === "none" ? 0 : found.length);
      });
    });
  }
}

function holds(value: Row[string], operator: string, operand: Row[string]): boolean {
  if (operator === "isNull") return (value === null) === operand;
  if (operator === "ne") return value !== operand;
  if (operator === "notIn") return !operand.includes(value);
  if (value === null) return false;
  const like = (flags: string) =>
    new RegExp(`^${operand.replaceAll("%", ".*").replaceAll("_", ".")}$`, flags).test(value);
  const tests: Record<string, () => boolean> = {
    eq: () => value === operand,
    in: () => operand.includes(value),
    gt: () => value > operand,
    gte: () => value >= operand,
    lt: () => value < operand,
    lte: () => value <= operand,
    like: () => like(""),
    ilike: () => like("i"),
    contains: () => value.includes(operand),
    startsWith: () => value.startsWith(operand),
    endsWith: () => value.endsWith(operand),
  };
  return tests[operator]?.() === true;
}

export function hasScore({ to }: Link) {
  return to.length === 1 && "score" in modelOf(String(to[0])).fields;
}

function aggregate(link: Link, found: Found[]) {
  if (!hasScore(link)) return { count: found.length };
  const scores: number[] = found.map(({ row }) => row.score).filter((score) => score !== null);
  const measured = (value: unknown) => ({ score: scores.length > 0 ? value : null });
  return {
    count: found.length,
    sum: measured(String(scores.reduce((sum, score) => sum + score, 0))),
    min: measured(Math.min(...scores)),
    max: measured(Math.max(...scores)),
  };
}

function typeName({ model, row }: Found) {
  if (!["Post", "Article", "Question"].includes(model)) return model;
  return { Article: "Article", Question: "BaseQuestion", Poll: "Poll" }[String(row.type)] ?? "BasePost";
}
