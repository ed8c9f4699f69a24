import { SetupError } from "../db/errors.js";
import type { Catalog } from "../model/catalog.js";

/** A model with no rule would be closed to everyone, which is more likely forgotten than meant. */
export function requireRules(catalog: Catalog): void {
  const names = [...catalog.models.values()]
    .filter((model) => model.access === undefined && model.table.kind !== "document")
    .map((model) => model.name);
  if (names.length === 0) return;
  throw new SetupError(
    `These models have no access rule: ${names.join(", ")}.\n` +
      "Give each an `access`, or give defineApp a default such as `access: { read: true }`.",
  );
}
