import type { Draft, Skipped } from "./draft.js";

/** What `pull --json` prints. */
export interface Report {
  readonly models: number;
  readonly associations: { readonly declared: number; readonly translated: number };
  readonly skipped: readonly Skipped[];
}

export function reportOf({ models, omittedAssociations, skipped }: Draft): Report {
  const translated = models.reduce((count, model) => count + model.associations.size, 0);
  return {
    models: models.length,
    associations: { declared: translated + omittedAssociations, translated },
    skipped: skipped.toSorted(
      (a, b) => (a.file ?? "").localeCompare(b.file ?? "", "en") || (a.line ?? 0) - (b.line ?? 0),
    ),
  };
}
