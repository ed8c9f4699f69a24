import { type BlockEntry, type Code, Expression, entriesOf, isList, isObject, type Syntax } from "./code.js";
import { commentLines, memberAccess, propertyKey, stringLiteral, templateText } from "./escape.js";

export const LINE_WIDTH = 120;

type Call = Extract<Syntax, { kind: "call" }>;
type Arrow = Extract<Syntax, { kind: "arrow" }>;

/** `before`, the code and `after`: on one line where they fit, and otherwise broken as common formatters would. */
export function print(before: string, code: Code, after: string, indent = ""): string {
  const line = indent + before + flat(code) + after;
  if (fits(line)) return line;
  if (isList(code)) {
    return enclose(
      `${before}[`,
      code.map((item) => print("", item, ",", `${indent}  `)),
      `]${after}`,
      indent,
    );
  }
  if (isObject(code)) return printEntries(before, entriesOf(code), after, indent);
  if (!(code instanceof Expression)) return line;
  const { syntax } = code;
  if (syntax.kind === "block") return printEntries(before, syntax.entries, after, indent);
  if (syntax.kind === "arrow") return printArrow(before, syntax, after, indent);
  return syntax.kind === "call" ? printChain(before, syntax, after, indent) : line;
}

function fits(line: string): boolean {
  return line.length <= LINE_WIDTH && !line.includes("\n");
}

function enclose(open: string, lines: readonly string[], close: string, indent: string): string {
  return lines.length === 0 ? indent + open + close : [indent + open, ...lines, indent + close].join("\n");
}

function printEntries(before: string, entries: readonly BlockEntry[], after: string, indent: string): string {
  const inner = `${indent}  `;
  const lines = entries.flatMap((entry) =>
    "comment" in entry
      ? commentLines(entry.comment, LINE_WIDTH - inner.length).map((line) => inner + line)
      : print(`${propertyKey(entry[0])}: `, entry[1] ?? null, ",", inner),
  );
  return enclose(`${before}{`, lines, `}${after}`, indent);
}

function printArrow(before: string, arrow: Arrow, after: string, indent: string): string {
  const head = before + arrowHead(arrow);
  if (hasBraces(arrow.body)) return print(`${head} (`, arrow.body, `)${after}`, indent);
  if (isList(arrow.body)) return print(`${head} `, arrow.body, after, indent);
  return `${indent}${head}\n${print("", arrow.body, after, `${indent}  `)}`;
}

function chainOf(call: Call): { head: Call; links: { name: string; call: Call }[] } {
  const callee = call.callee.syntax;
  if (callee.kind !== "member" || callee.object.syntax.kind !== "call") return { head: call, links: [] };
  const { head, links } = chainOf(callee.object.syntax);
  return { head, links: [...links, { name: memberAccess(callee.name), call }] };
}

/** Formatters break a chain of three calls, however short, if it takes a function. */
function mustBreak(call: Call): boolean {
  const { links } = chainOf(call);
  return links.length > 1 && links.some((link) => link.call.args.some((argument) => isKind(argument, "arrow")));
}

/** They also break a list of objects that have several keys each. */
function isTable(items: readonly Code[]): boolean {
  return items.length > 1 && items.every((item) => isObject(item) && entriesOf(item).length > 1);
}

/** A chain of method calls gets a line for each. */
function printChain(before: string, call: Call, after: string, indent: string): string {
  const { head, links } = chainOf(call);
  const start = before + flat(head.callee);
  if (links.length === 0) return printCall(start, head, after, indent);
  const rest = links.map((link) => link.name + flatArguments(link.call)).join("");
  if (flatArguments(head).includes("\n")) return printCall(start, head, rest + after, indent);
  if (links.length === 1) return printCall(before + flat(call.callee), call, after, indent);
  const lines = links.map((link) => printCall(link.name, link.call, link.call === call ? after : "", `${indent}  `));
  return [printCall(start, head, "", indent), ...lines].join("\n");
}

function printCall(callee: string, call: Call, after: string, indent: string): string {
  const line = indent + callee + flatArguments(call) + after;
  if (fits(line)) return line;
  const open = `${callee}${call.generic ?? ""}(`;
  const last = call.args.at(-1) ?? null;
  const leading = call.args
    .slice(0, -1)
    .map((argument) => `${flat(argument)}, `)
    .join("");
  const hugs = hasBraces(last) || isList(last) || (last instanceof Expression && opensBracket(last.syntax));
  if (hugs && fits(indent + open + leading)) return print(open + leading, last, `)${after}`, indent);
  return enclose(
    open,
    call.args.map((argument) => print("", argument, ",", `${indent}  `)),
    `)${after}`,
    indent,
  );
}

function opensBracket(syntax: Syntax): boolean {
  return syntax.kind === "arrow" && (hasBraces(syntax.body) || isList(syntax.body));
}

function isKind(code: Code, kind: Syntax["kind"]): boolean {
  return code instanceof Expression && code.syntax.kind === kind;
}

function hasBraces(code: Code): boolean {
  return isObject(code) || isKind(code, "block");
}

function arrowHead({ parameter, takes, returns }: Arrow): string {
  return `(${parameter}${takes ? `: ${takes}` : ""})${returns ? `: ${returns}` : ""} =>`;
}

function flatArguments({ generic = "", args }: Call): string {
  return `${generic}(${args.map(flat).join(", ")})`;
}

/** The code on one line. What never goes on one shows as a line break. */
function flat(code: Code): string {
  if (typeof code === "string") return stringLiteral(code);
  if (typeof code === "bigint") return `${code}n`;
  if (isList(code)) return isTable(code) ? "\n" : `[${code.map(flat).join(", ")}]`;
  if (isObject(code)) {
    const entries = entriesOf(code).map(([key, value]) => `${propertyKey(key)}: ${flat(value)}`);
    return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
  }
  if (!(code instanceof Expression)) return String(code);
  const { syntax } = code;
  switch (syntax.kind) {
    case "name":
      return syntax.name;
    case "member":
      return flat(syntax.object) + memberAccess(syntax.name);
    case "call":
      return mustBreak(syntax) ? "\n" : flat(syntax.callee) + flatArguments(syntax);
    case "arrow":
      return `${arrowHead(syntax)} ${hasBraces(syntax.body) ? `(${flat(syntax.body)})` : flat(syntax.body)}`;
    case "sql":
      return `sql\`${flatTemplate(syntax.parts)}\``;
    case "block":
      return syntax.entries.length === 0 ? "{}" : "\n";
    case "binary":
      return `${flat(syntax.left)} ${syntax.operator} ${flat(syntax.right)}`;
  }
}

/** Adjacent texts are escaped as one, because a `$` at the end of one and a `{` at the start of the next interpolate. */
function flatTemplate(parts: readonly (string | Expression)[]): string {
  let printed = "";
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else [printed, text] = [`${printed}${templateText(text)}\${${flat(part)}}`, ""];
  }
  return printed + templateText(text);
}
