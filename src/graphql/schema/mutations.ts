import type { Model } from "../../model/catalog.js";
import type { OutputField, Registry } from "./registry.js";

export function mutationFields(_registry: Registry, _model: Model): OutputField[] {
  return [];
}
