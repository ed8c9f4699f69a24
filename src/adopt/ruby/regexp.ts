import { Untranslatable } from "./read-values.js";
import type { RubyRegexp } from "./values.js";

const ESCAPES = new Map(
  Object.entries({ A: "^", z: "$", Z: "(?=\\n?$)", h: "[0-9a-fA-F]", H: "[^0-9a-fA-F]", e: "\\x1b", a: "\\x07" }),
);
const CLASS_ESCAPES = new Map(Object.entries({ h: "0-9a-fA-F", e: "\\x1b", a: "\\x07", "-": "\\-" }));
/** Ruby's POSIX brackets match all of Unicode. */
const POSIX = new Map(
  Object.entries({
    alpha: "\\p{Alphabetic}",
    digit: "\\p{Nd}",
    alnum: "\\p{Alphabetic}\\p{Nd}",
    upper: "\\p{Uppercase}",
    lower: "\\p{Lowercase}",
    space: "\\p{White_Space}",
    blank: "\\p{Zs}\\t",
    word: "\\p{L}\\p{M}\\p{Nd}\\p{Pc}",
    cntrl: "\\p{Cc}",
    xdigit: "0-9a-fA-F",
    ascii: "\\x00-\\x7f",
  }),
);
const TOKEN = /\\[pP]\{[^}]*\}|\\.|\[:\w+:\]|\[\^?|\{\d*,\d+\}|\{\d+,?\}|./gsu;

/** The JavaScript regular expression that matches the same strings. */
export function toJavaScript({ source, flags }: RubyRegexp): RegExp {
  const unlike = () => new Untranslatable(`JavaScript has no equal of the regular expression /${source}/`);
  let inClass = false;
  let inComment = false;
  let result = "";
  for (const token of source.match(TOKEN) ?? []) {
    if (flags.extended && !inClass) {
      inComment = token === "#" || (inComment && token !== "\n");
      if (inComment || /^\s$/.test(token)) continue;
    }
    const translated: string | undefined = inClass ? insideClass(token, result) : outsideClass(token, flags.dotAll);
    if (translated === undefined) throw unlike();
    inClass = inClass ? token !== "]" : token.startsWith("[");
    result += translated;
  }
  try {
    return new RegExp(result, flags.ignoreCase ? "iu" : "u");
  } catch {
    throw unlike();
  }
}

function outsideClass(token: string, dotAll = false): string | undefined {
  // In Ruby these two always match at the ends of lines.
  if (token === "^") return "(?<=^|\\n)";
  if (token === "$") return "(?=\\n|$)";
  if (token === ".") return dotAll ? "[\\s\\S]" : "[^\\n]";
  if (token === "{" || token === "}" || token === "]") return `\\${token}`;
  if (token.startsWith("{,")) return `{0${token.slice(1)}`;
  if (token.startsWith("[:")) return undefined;
  if (!token.startsWith("\\")) return token;
  const named = namedClass(token);
  return named ? `[${named}]` : (ESCAPES.get(token.slice(1)) ?? escaped(token));
}

function insideClass(token: string, before: string): string | undefined {
  if (token.startsWith("[")) return namedClass(token);
  if (token === "&" && before.endsWith("&")) return undefined;
  if (token === "-" && /\\[wdsWDS]$/.test(before)) return "\\-";
  return token.startsWith("\\") ? (namedClass(token) ?? CLASS_ESCAPES.get(token.slice(1)) ?? escaped(token)) : token;
}

function namedClass(token: string): string | undefined {
  const [, bracket, property] = /^(?:\[:(\w+):\]|\\p\{(\w+)\})$/.exec(token) ?? [];
  return POSIX.get((bracket ?? property ?? "").toLowerCase());
}

/** Ruby lets any punctuation be escaped, and JavaScript only its own syntax. */
function escaped(token: string): string {
  return /^\\[A-Za-z0-9^$\\.*+?()[\]{}|/]/.test(token) ? token : token.slice(1);
}
