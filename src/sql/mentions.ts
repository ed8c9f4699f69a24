/** Tables go by their bare names, so two schemas that share one only cause a needless check. */
export interface TableWrite {
  readonly verb: "insert" | "update" | "delete" | "truncate";
  readonly table: string;
}

const QUOTED = '"(?:[^"]|"")+"';
const LETTER = String.raw`[\w\x80-\uffff]`;
const BARE = String.raw`${LETTER}[\w$\x80-\uffff]*`;
const NAME = `(?:${QUOTED}|${BARE})`;
const PATH = String.raw`(?:only\s+)?(?:${NAME}\s*\.\s*)*`;
const DOLLARS = String.raw`(?<!${LETTER})(?<tag>\$(?!\d)${LETTER}*\$)(?<body>.*?)\k<tag>`;
const STRING = String.raw`\b[Ee]'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|${DOLLARS}|--[^\n]*|/\*.*?\*/`;

/** Any name in a list may be a table, but for a column under a generated alias. */
const READ = new RegExp(
  [
    STRING,
    String.raw`(?:\b(?:from|join|table)\b\s*|[,(]\s*(?!t\d+\.|(?:select|from|table)\b))${PATH}(?![Ee]')(?<source>${NAME})`,
    String.raw`(?:\bas |\bt\d+\.)${QUOTED}`,
    String.raw`(?:${QUOTED}\.)?(?<quoted>${QUOTED})`,
  ].join("|"),
  "gis",
);
const COMMAND = String.raw`(?<!\b(?:for|key|do) )\b(?<command>insert\s+into|update|delete\s+from|merge\s+into|refresh\s+materialized\s+view(?:\s+concurrently)?)`;
const WRITE = new RegExp(
  [
    STRING,
    QUOTED,
    String.raw`${COMMAND}\b(?!\s*set\b)\s*${PATH}(?<target>${NAME})`,
    String.raw`\btruncate\b\s*(?:table\s+)?(?<emptied>${PATH}${NAME}(?:\s*,\s*${PATH}${NAME})*)`,
  ].join("|"),
  "gis",
);
const TABLE = new RegExp(`${PATH}(${NAME})`, "gi");
const PARAMETER = new RegExp(String.raw`${STRING}|${QUOTED}|(?<!\w)\$\d+`, "gs");

/** Every table that a statement names, be it for a rule, a scope or a fragment. It may give other names too. */
export function tablesRead(text: string): Set<string> {
  const names = [...text.matchAll(READ)].flatMap(({ groups }) => groups?.source ?? groups?.quoted ?? []);
  return new Set(names.map(unquoted));
}

export function tablesWritten(text: string): TableWrite[] {
  return [...text.matchAll(WRITE)].flatMap(({ groups: { body, command, target, emptied = "" } = {} }): TableWrite[] => {
    if (body) return /^\s*do\b/i.test(text) ? tablesWritten(body) : [];
    if (command && target) return verbsOf(command).map((verb) => ({ verb, table: unquoted(target) }));
    return [...emptied.matchAll(TABLE)].map(([, name = ""]) => ({ verb: "truncate", table: unquoted(name) }));
  });
}

export function replaceParameters(text: string, replacement: (number: number) => string): string {
  return text.replace(PARAMETER, (match) => (/^\$\d/.test(match) ? replacement(Number(match.slice(1))) : match));
}

function verbsOf(command: string): TableWrite["verb"][] {
  if (/^merge/i.test(command)) return ["insert", "update", "delete"];
  if (/^delete/i.test(command)) return ["delete"];
  return /^update/i.test(command) ? ["update"] : ["insert"];
}

/** Postgres folds only ASCII letters. */
function unquoted(name: string): string {
  if (name.startsWith('"')) return name.slice(1, -1).replaceAll('""', '"');
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
