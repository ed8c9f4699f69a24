import { groupBy, itemAt } from "../model/lists.js";
import type { SchemaDraft, Skipped } from "./draft.js";
import { someOf } from "./wording.js";

/** What `pull --json` prints. */
export interface Report {
  readonly models: number;
  readonly associations: { readonly declared: number; readonly translated: number };
  readonly skipped: readonly Omit<Skipped, "owner">[];
}

export function reportOf({ models, omittedAssociations, skipped }: SchemaDraft): Report {
  const translated = models.reduce((count, model) => count + model.associations.size, 0);
  return {
    models: models.length,
    associations: { declared: translated + omittedAssociations, translated },
    skipped: inOrder(skipped).map(({ file, line, what, reason, owner }) => ({
      file,
      line,
      what: owner ? `${owner}: ${what}` : what,
      reason,
    })),
  };
}

/** A line for each thing left out, however many models share it, and then the models that may act unlike Rails'. */
export function describeOmissions({ skipped, models }: SchemaDraft): string[] {
  const alike = groupBy(inOrder(skipped), (each) => JSON.stringify({ ...each, owner: undefined }));
  const lines = [...alike.values()].map((group) => {
    const { file, line, what, reason } = itemAt(group, 0);
    const owners = someOf(group.flatMap(({ owner }) => owner ?? []));
    return `${file ? `${file}:${line} ` : ""}Left out${owners && ` of ${owners}:`} ${what}: ${reason}.`;
  });
  const flags = (["reads", "writes"] as const).flatMap((difference) => {
    const flagged = models.filter(({ differences }) => differences.has(difference)).map(({ name }) => name);
    return flagged.length > 0 ? `Models whose ${difference} may differ from Rails': ${flagged.sort().join(", ")}.` : [];
  });
  return [...lines, ...flags];
}

function inOrder(skipped: readonly Skipped[]): Skipped[] {
  return skipped.toSorted((a, b) => (a.file ?? "").localeCompare(b.file ?? "", "en") || (a.line ?? 0) - (b.line ?? 0));
}
