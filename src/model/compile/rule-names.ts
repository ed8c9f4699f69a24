import type { Model } from "../catalog.js";
import { FILTER_OPERATORS } from "../input/comparisons.js";
import { type Mistake, suggest } from "../mistakes.js";

const OPERATORS = [...FILTER_OPERATORS, "some", "every", "none"].join("|");
const COMPARED_NAME = new RegExp(
  `[{,]\\s*["']?(\\w+)["']?\\s*:\\s*\\{\\s*["']?(?:${OPERATORS})["']?\\s*:(?!\\s*\\{\\s*(?:${OPERATORS})\\s*:)`,
  "g",
);
const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;

/**
 * Warns of the names that a rule compares, as in `name: { eq: … }`, and that its model lacks. It reads the rule's source,
 * since to run it on a made-up context could have effects. Source is no proof, so a finding never stops the start.
 */
export function unknownNamesIn(rule: unknown, subject: string, model: Model): Mistake[] {
  if (typeof rule !== "function") return [];
  const source = Function.prototype.toString.call(rule).replace(COMMENT, "");
  const compared = [...source.matchAll(COMPARED_NAME)].map(([, name = ""]) => name);
  const foreign = compared.filter((name) => !hasMember(model, name));
  if (foreign.length === 0) return [];
  const reached = modelsReached(model, new Set(source.match(/\w+/g)));
  const unknown = new Set(foreign.filter((name) => !reached.some((each) => hasMember(each, name))));
  const known = reached.flatMap((each) => [...each.fields.keys(), ...each.associations.keys()]);
  return [...unknown].map((name) => ({
    subject,
    cause: `this rule seems to compare "${name}", which ${model.name} does not have, and would then grant nothing.`,
    remedy: suggest(name, known, "Name one of its columns or associations."),
  }));
}

function hasMember({ fields, associations }: Model, name: string): boolean {
  return fields.has(name) || associations.has(name);
}

/** The model, and those that the associations among these words lead to. */
function modelsReached(model: Model, words: ReadonlySet<string>): Model[] {
  const reached = new Set([model]);
  for (const { associations } of reached) {
    for (const word of words) for (const target of associations.get(word)?.targets ?? []) reached.add(target);
  }
  return [...reached];
}
