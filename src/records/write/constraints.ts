import type { Catalog } from "../../model/catalog.js";

export function explainConstraint(_catalog: Catalog, error: unknown): unknown {
  return error;
}
