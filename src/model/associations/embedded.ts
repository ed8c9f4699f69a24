import type { EmbedHop } from "../catalog.js";
import { columnNamed, modelNamed } from "../compile/build.js";
import { Mistaken } from "../mistakes.js";
import type { Reach, Site } from "./site.js";

/** The route into a JSON column. */
export function embeddedRoute({ build, owner, name, target: targetName, options }: Site, many: boolean): Reach {
  const target = modelNamed(build, targetName);
  if (target.table.kind !== "document") {
    throw new Mistaken(`${target.name} is a table, so it cannot be embedded.`, "Name one of the app's `documents`.");
  }
  const column = columnNamed(owner, options.column ?? name);
  if (column.type.family !== "json") {
    throw new Mistaken(`${owner.name}.${column.name} is not JSON.`, "Name a jsonb column in `column`.");
  }
  const hop: EmbedHop = { kind: "embed", target, column, many, scopes: [] };
  return { paths: [{ hops: [hop], target, order: [] }], link: { heldBy: "document", hop } };
}
