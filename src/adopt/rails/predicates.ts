import type { Node } from "@ruby/prism";
import { firstOf } from "../../model/lists.js";
import { argumentsOf } from "../ruby/evaluate.js";
import { excerpt, prism, statementsOf } from "../ruby/parse.js";
import { asTexts, refuse, Untranslatable } from "../ruby/read-values.js";
import { Closure, type Hash, type LexicalScope, RubySymbol, type Value } from "../ruby/values.js";
import { arrow, type Code, type CodeObject, Expression, name } from "../source/code.js";
import { literalDefault } from "../source/columns.js";
import { type ColumnInfo, familyOf } from "../structure.js";
import { attributeValue } from "./column-values.js";
import type { RecordClass } from "./record-class.js";

/** A column has a value, or does not. */
interface Test {
  readonly column: ColumnInfo;
  readonly value: Code;
  readonly holds: boolean;
}

/** A validation's `on`, `if` and `unless`, where the condition is a test of one column. */
export function whenOptions(record: RecordClass, options: Hash): CodeObject {
  const contexts = asTexts(options.get("on") ?? []);
  const actions = contexts.filter((context) => context === "create" || context === "update");
  if (contexts.length > 0 && actions.length === 0) {
    throw new Untranslatable(`it runs only in the context ${contexts.join(", ")}`);
  }
  const conditions = ["if", "unless"].flatMap((key) =>
    [options.get(key) ?? []].flat().map((value) => ({ value, negated: key === "unless" })),
  );
  const [condition, ...others] = conditions;
  const on = actions.length === 1 ? actions[0] : undefined;
  if (!condition) return { on };
  if (others.length > 0) throw new Untranslatable("it has several conditions");
  const { value, negated } = condition;
  if (value instanceof RubySymbol && /^(new_record|persisted)\?$/.test(value.name) && !on) {
    return { on: (value.name === "persisted?") === negated ? "create" : "update" };
  }
  const test = testOf(record, value);
  return { on, if: arrow("row", testCode(record, { ...test, holds: test.holds !== negated })) };
}

function testOf(record: RecordClass, condition: Value): Test {
  if (!(condition instanceof RubySymbol || condition instanceof Closure)) {
    return refuse(condition, "a method's name or a lambda");
  }
  const test =
    condition instanceof Closure
      ? bodyTest(record, condition.body, condition.context, 0)
      : methodTest(record, condition.name, 0);
  if (test) return test;
  const written = condition instanceof Closure ? condition.body && excerpt(condition.body) : condition.name;
  throw new Untranslatable(`only running Ruby would show when \`${written}\` holds`);
}

function methodTest(record: RecordClass, method: string, depth: number): Test | undefined {
  const defined = record.ruby.method(method);
  if (defined) return depth < 5 ? bodyTest(record, defined.body, defined.context, depth + 1) : undefined;
  const stem = method.replace(/\?$/, "");
  const column = record.findColumn(stem);
  if (column && familyOf(column) === "boolean") return { column, value: true, holds: true };
  if (column) return stem === method ? { column, value: null, holds: false } : undefined;
  return firstOf(record.enums, ([attribute, { methods, values, declared }]) => {
    const key = methods.get(stem);
    return key === undefined
      ? undefined
      : { column: record.column(attribute), value: declared ? key : (values.get(key) ?? null), holds: true };
  });
}

function bodyTest(record: RecordClass, body: Node | null, context: LexicalScope, depth: number): Test | undefined {
  const [node, ...others] = statementsOf(body);
  if (!(node instanceof prism.CallNode) || others.length > 0) return undefined;
  if (isOnRecord(node.receiver)) return node.arguments_ ? undefined : methodTest(record, node.name, depth);
  if (node.name === "!") {
    const test = bodyTest(record, node.receiver, context, depth);
    return test && { ...test, holds: !test.holds };
  }
  const { receiver } = node;
  const isAttribute =
    receiver instanceof prism.CallNode && isOnRecord(receiver.receiver) && !record.ruby.method(receiver.name);
  const column = isAttribute ? record.findColumn(receiver.name) : undefined;
  const [other] = argumentsOf(node, context);
  if (column && typeof other === "string" && (node.name === "==" || node.name === "!=")) {
    // Ruby compares a string with an enum's key, and never finds it equal to a number.
    const known = record.enums.get(column.name);
    const isComparable = known ? known.values.has(other) : familyOf(column) === "text" || column.enum;
    return isComparable
      ? { column, value: attributeValue(record, column, other), holds: node.name === "==" }
      : undefined;
  }
  // Text, booleans, JSON and arrays can be blank without being nil.
  const onlyNilIsBlank = column && column.dimensions === 0 && !/text|boolean|json/.test(familyOf(column));
  const isNilTest = node.name === "nil?" || (onlyNilIsBlank && (node.name === "blank?" || node.name === "present?"));
  return column && isNilTest ? { column, value: null, holds: node.name !== "present?" } : undefined;
}

function isOnRecord(receiver: Node | null): boolean {
  return (
    !receiver ||
    [prism.SelfNode, prism.LocalVariableReadNode, prism.ItLocalVariableReadNode].some(
      (kind) => receiver instanceof kind,
    )
  );
}

/** A new row lacks what the database will fill, so a test of a column with a default has to allow for that. */
function testCode(record: RecordClass, { column, value, holds }: Test): Expression {
  const field = name("row").dot(column.property);
  if (!column.fill && value === null) {
    return new Expression({ kind: "binary", left: field, operator: holds ? "==" : "!=", right: null });
  }
  const stored = column.fill ? literalDefault(column) : null;
  if (stored === undefined) {
    throw new Untranslatable(`its condition depends on ${column.name}, whose default only the database knows`);
  }
  const keys = record.model.base.enums.get(column.property) ?? {};
  const byDefault = Object.keys(keys).find((key) => String(keys[key]) === String(stored)) ?? stored;
  const is = (right: Code) => new Expression({ kind: "binary", left: field, operator: holds ? "===" : "!==", right });
  return byDefault === value
    ? new Expression({ kind: "binary", left: is(name("undefined")), operator: holds ? "||" : "&&", right: is(value) })
    : is(value);
}
