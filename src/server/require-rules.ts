import { SetupError } from "../db/errors.js";
import type { Catalog } from "../model/catalog.js";

export function modelsWithoutRules(catalog: Catalog): string[] {
  return [...catalog.models.values()]
    .filter((model) => model.access === undefined && model.table.kind !== "document")
    .map((model) => model.name);
}

/** A model with no rule would be closed to everyone, which is more likely forgotten than meant. */
export function requireRules(catalog: Catalog): void {
  const names = modelsWithoutRules(catalog);
  if (names.length === 0) return;
  throw new SetupError(
    `These models have no access rule: ${names.join(", ")}.\n` +
      "Give each an `access` and list it in `app.schema`, or give defineApp a default such as `access: { read: true }`.",
  );
}
