import { underscore } from "inflected";
import type { Draft, ModelDraft } from "./draft.js";
import { type ColumnInfo, familyOf } from "./structure.js";

const SECRET =
  /(^|_)(password|passwd|token|secret|ciphertext|(api|secret|private|access|encryption)_key|(password|token|secret|key)_(digest|hash|salt)|(backup|recovery)_codes)$|^encrypted_|^(remember|activation|reset)_digest$|otp_seed$|^(salt|hashed_key|tokens|credentials)$/;

/** Hides the columns whose names say that they hold credentials. */
export function hideSecrets(draft: Draft): void {
  for (const model of draft.models.filter(({ parent }) => !parent)) {
    for (const column of model.table.columns) {
      if (draft.ignoredColumns.has(column) || familyOf(column) === "boolean") continue;
      if (SECRET.test(underscore(column.property))) hideColumn(draft, model, column, "looks like a secret");
    }
  }
}

/** Subtypes share an interface with their base, so the column is hidden on all of them. */
export function hideColumn(draft: Draft, { base }: ModelDraft, column: ColumnInfo, why: string): void {
  if (base.fields.get(column.property)?.hidden) return;
  base.configure(column.property, { hidden: true });
  draft.notices.push(`Hid ${base.name}.${column.property}, which ${why}.`);
}
