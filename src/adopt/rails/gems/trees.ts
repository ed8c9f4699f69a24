import { asText, isTruthy, splitOptions, Untranslatable } from "../../ruby/read-values.js";
import { type Hash, RubySymbol, type Value } from "../../ruby/values.js";
import { type MacroCall, type Omission, plainName } from "./entry.js";

/** By name, the association that each repeats and whether it starts with the row itself. */
const RECURSIVE = [
  ["ancestors", "parent", undefined],
  ["selfAndAncestors", "parent", true],
  ["descendants", "children", undefined],
  ["selfAndDescendants", "children", true],
] as const;

export const STALE_HIERARCHIES: Omission = {
  reason: "its associations are translated, but its table of hierarchies is not kept up to date",
  difference: "writes",
};

export function actsAsTree(args: readonly Value[]): string {
  const options = new Map(splitOptions(args)[1]);
  if (options.get("counter_cache") === true) options.set("counter_cache", "children_count");
  const keyOption = options.has("parent_column_name") ? "parent_column_name" : "foreign_key";
  return parentAndChildren(options, keyOption, options.get("order"), "destroy");
}

export function closureTree(args: readonly Value[]): string {
  const [, options] = splitOptions(args);
  return parentAndChildren(options, "parent_column_name", options.get("order"), "nullify");
}

export function nestedSet(args: readonly Value[]): string {
  const [, options] = splitOptions(args);
  const order = options.get("order_column") ?? options.get("left_column") ?? "lft";
  // The gem removes descendants by their bounds, in a callback.
  return parentAndChildren(new Map([...options, ["dependent", null]]), "parent_column", order, null);
}

export function ancestry(args: readonly Value[]): string {
  const [, options] = splitOptions(args);
  // The root of the newer format, which an initializer may choose, is "/".
  return `scope :roots, -> { where("${plainName(options.get("ancestry_column") ?? "ancestry")}": [nil, "/"]) }`;
}

function parentAndChildren(options: Hash, keyOption: string, order: Value | undefined, byDefault: Value): string {
  const key = plainName(options.get(keyOption) ?? "parent_id");
  const primaryKey = options.get("primary_key") ?? options.get("primary_column");
  const option = (name: string, value: Value | undefined) =>
    isTruthy(value) ? `, ${name}: ${value === true ? "true" : `:"${plainName(value)}"`}` : "";
  const link = `class_name: "::#{self.name}", foreign_key: "${key}"${option("primary_key", primaryKey)}`;
  const kept = option("counter_cache", options.get("counter_cache")) + option("touch", options.get("touch"));
  const dependent = option("dependent", options.has("dependent") ? options.get("dependent") : byDefault);
  return `belongs_to :parent, ${link}, optional: true${kept}
    has_many :children, ${isTruthy(order) ? `-> { order(${orderSource(order)}) }, ` : ""}${link}${dependent}
    scope :roots, -> { where("${key}": nil) }`;
}

function orderSource(order: Value | undefined): string {
  if (order instanceof RubySymbol) return `:"${plainName(order)}"`;
  if (/^[\w ,.]+$/.test(asText(order))) return `"${asText(order)}"`;
  throw new Untranslatable("its order is more than a list of columns");
}

/** closure_tree has a macro of this name too. Its table gives it away, and by default it spares the children. */
export function translateActsAsTree(call: MacroCall): void {
  const { app, record, model, declaration } = call;
  translateTree(call);
  const [, options] = splitOptions(declaration.args());
  const hierarchies = `${app.config.inflections.singularize(record.tableName)}_hierarchies`;
  if (!options.has("hierarchy_table_name") && !app.findTable(hierarchies)) return;
  if (!options.has("dependent")) model.addOptions("children", { dependent: "nullify" });
  model.omit(declaration, STALE_HIERARCHIES.reason, STALE_HIERARCHIES.difference);
}

/** The gems walk the tree in methods, which become recursive associations. */
export function translateTree({ record, model, declaration }: MacroCall): void {
  model.addOptions("parent", { acyclic: true });
  const [, options] = splitOptions(declaration.args());
  const left =
    declaration.macro === "acts_as_nested_set" ? record.column(asText(options.get("left_column") ?? "lft")) : undefined;
  for (const [field, through, withSelf] of RECURSIVE) {
    const target = model.associations.get(through)?.value.target;
    if (!target || model.has(field)) continue;
    const walk = { through, recursive: true, withSelf, orderBy: left && [{ [left.property]: "ASC" }] };
    model.associations.set(field, { ...declaration, value: { macro: "hasMany", target, options: walk } });
  }
}
