/**
 * TypeScript as data. Literals, arrays and objects stand for themselves, so text from a database or from Ruby can
 * reach a generated file only through the printer, which escapes it.
 */
export type Code = string | number | bigint | boolean | null | RegExp | Expression | readonly Code[] | CodeObject;

export interface CodeObject {
  readonly [key: string]: Code | undefined;
}

/** A property or a comment in a block. */
export type BlockEntry = readonly [key: string, value: Code | undefined] | { readonly comment: string };

export type Syntax =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "member"; readonly object: Expression; readonly name: string }
  | { readonly kind: "call"; readonly callee: Expression; readonly args: readonly Code[]; readonly generic?: string }
  | ({ readonly kind: "arrow"; readonly parameter: string; readonly body: Code } & ArrowTypes)
  | { readonly kind: "sql"; readonly parts: readonly (string | Expression)[] }
  | { readonly kind: "block"; readonly entries: readonly BlockEntry[] }
  | { readonly kind: "binary"; readonly left: Code; readonly operator: BinaryOperator; readonly right: Code };

interface ArrowTypes {
  readonly takes?: string;
  readonly returns?: string;
}

type BinaryOperator = "===" | "!==" | "==" | "!=" | "&&" | "||";

export class Expression {
  constructor(readonly syntax: Syntax) {}

  dot(name: string): Expression {
    return new Expression({ kind: "member", object: this, name });
  }

  /** Trailing arguments that are absent or empty objects are left out. */
  call(...given: (Code | undefined)[]): Expression {
    const args = given.filter((argument) => argument !== undefined);
    const last = args.at(-1);
    if (last !== undefined && isObject(last) && entriesOf(last).length === 0) args.pop();
    return new Expression({ kind: "call", callee: this, args });
  }
}

export function name(identifier: string): Expression {
  return new Expression({ kind: "name", name: identifier });
}

/** `parameter` is left out of the source where the body does not use it. */
export function arrow(parameter: string, body: Code, types: ArrowTypes = {}): Expression {
  const head = namesIn(body).has(parameter) ? { parameter, ...types } : { parameter: "", returns: types.returns };
  return new Expression({ kind: "arrow", ...head, body });
}

/** Drizzle's `sql` template. Strings are SQL, and expressions are interpolated. */
export function sql(...parts: (string | Expression)[]): Expression {
  return new Expression({ kind: "sql", parts });
}

/** An object with a line for each property. */
export function block(entries: Iterable<BlockEntry>): Expression {
  return new Expression({
    kind: "block",
    entries: [...entries].filter((entry) => "comment" in entry || entry[1] !== undefined),
  });
}

/** A block, or nothing where it would be empty. */
export function optionalBlock(entries: Iterable<BlockEntry>): Expression | undefined {
  const all = [...entries];
  return all.length > 0 ? block(all) : undefined;
}

/** An option is left out where it has the value that goes without saying. */
export function unless<Given extends Code | undefined>(implied: Code, value: Given): Given | undefined {
  return value === implied ? undefined : value;
}

export function isList(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

export function isObject(code: Code): code is CodeObject {
  return typeof code === "object" && code !== null && Object.getPrototypeOf(code) === Object.prototype;
}

export function entriesOf(object: CodeObject | readonly BlockEntry[]): [string, Code][] {
  const entries: readonly BlockEntry[] = Array.isArray(object) ? object : Object.entries(object);
  return entries.flatMap((entry) => ("comment" in entry || entry[1] === undefined ? [] : [[entry[0], entry[1]]]));
}

/** The values and types that code refers to, which its file has to import or declare. */
export function namesIn(code: Code, found = new Set<string>()): Set<string> {
  if (code instanceof Expression) {
    const { syntax } = code;
    if (syntax.kind === "name") found.add(syntax.name);
    if (syntax.kind === "sql") found.add("sql");
    if (syntax.kind === "arrow" && syntax.takes) found.add(syntax.takes);
    if (syntax.kind === "arrow" && syntax.returns) found.add(syntax.returns.replace("[]", ""));
  }
  for (const child of childrenOf(code)) namesIn(child, found);
  return found;
}

export function childrenOf(code: Code): readonly Code[] {
  if (isList(code)) return code;
  if (isObject(code)) return entriesOf(code).map(([, value]) => value);
  if (!(code instanceof Expression)) return [];
  const { syntax } = code;
  switch (syntax.kind) {
    case "name":
      return [];
    case "member":
      return [syntax.object];
    case "call":
      return [syntax.callee, ...syntax.args];
    case "arrow":
      return [syntax.body];
    case "sql":
      return syntax.parts;
    case "block":
      return entriesOf(syntax.entries).map(([, value]) => value);
    case "binary":
      return [syntax.left, syntax.right];
  }
}
