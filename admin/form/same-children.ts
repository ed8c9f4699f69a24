import { ApiError, request } from "../api/client.js";
import { type AdminAssociation, type Manifest, modelNamed } from "../api/manifest.js";
import { type Row, referenceOf, referenceSelection } from "../api/selections.js";
import { rowQuery, rowsIn } from "../record/rows.js";
import { type Draft, isChanged, NO_CHANGES } from "./draft.js";
import { isSame } from "./entries.js";
import type { Plan } from "./plan.js";

const REPLACED = "is no longer the one that you saw, since someone else changed it. Take back your change to it.";

/** The input of a `hasOne` names no row, so it would reach any that has taken the place of the one that was shown. */
export async function requireSameChildren(manifest: Manifest, { sites }: Plan): Promise<void> {
  for (const { path, draft, editable } of sites) {
    for (const association of editable.children) {
      if (association.many || !(await isReplaced(manifest, draft, association))) continue;
      const issue = { path: [...path, association.name], code: "replaced", message: REPLACED };
      throw new ApiError("RECORD_INVALID", `${association.title} ${REPLACED}`, [issue]);
    }
  }
}

async function isReplaced(manifest: Manifest, draft: Draft, { name, targets }: AdminAssociation): Promise<boolean> {
  const { drafts, linked, removed } = draft.children[name] ?? NO_CHANGES;
  // A row is added or linked only where none was shown.
  const shown = [
    ...[...drafts.filter((child) => !child.base || isChanged(child)), ...removed].map(({ key }) => key),
    ...linked.map(() => undefined),
  ];
  const selection = `child: ${name} { ${referenceSelection(manifest, targets)} }`;
  const asked = draft.key && rowQuery(modelNamed(manifest, draft.model), draft.key, selection);
  if (!asked || shown.length === 0) return false;
  const [owner] = rowsIn((await request<Row>(asked.query, asked.variables)).row);
  const [child] = rowsIn(owner?.child);
  const current = child && referenceOf(manifest, child)?.key;
  return owner !== undefined && shown.some((key) => !isSame(key, current));
}
