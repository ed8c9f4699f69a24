import { type Link, linkOf, modelOf } from "./naive-models.js";
import { hasScore, type Selection } from "./naive-reader.js";

/** A GraphQL literal. Words in capitals are enum values. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "object" && value !== null) return `{ ${printEntries(value)} }`;
  return /^[A-Z_]{3,}$/.test(String(value)) ? String(value) : JSON.stringify(value);
}

function printEntries(object: object) {
  const given = Object.entries(object).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}: ${literal(value)}`).join(", ");
}

export function printArguments(args: object) {
  return printEntries(args) && `(${printEntries(args)})`;
}

/** Every field has an alias of its model's own, so the members of a union never conflict. */
export function printNode({ to }: Link, inner: Selection["inner"] = {}): string {
  const fragments = to.map((model) => {
    const fields = Object.keys(modelOf(model).fields).map((name) => `${model}_${name}: ${name}`);
    const links = (inner[model] ?? []).map(
      (each, at) => `${model}_${at}: ${printField(linkOf(model, each.name), each)}`,
    );
    return `... on ${model} { ${[...fields, ...links].join(" ")} }`;
  });
  return `{ __typename ${fragments.join(" ")} }`;
}

export function printField(link: Link, { name, form, args, inner }: Selection) {
  if (form === "rows") return `${name}${printArguments(args)} ${printNode(link, inner)}`;
  if (form === "aggregate") {
    const measures = hasScore(link) ? "sum { score } min { score } max { score }" : "";
    return `${name}Aggregate${printArguments(args)} { count ${measures} }`;
  }
  const { limit: first, ...rest } = args;
  const parts = `totalCount pageInfo { hasNextPage } nodes ${printNode(link, inner)}`;
  return `${name}Connection${printArguments({ ...rest, first })} { ${parts} }`;
}
