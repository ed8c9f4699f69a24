import { underscore } from "inflected";
import type { SchemaDraft } from "./draft.js";
import { type ColumnInfo, familyOf } from "./structure.js";

const SECRET =
  /(^|_)(password|passwd|token|secret|ciphertext|(api|secret|private|access|encryption)_key|(password|token|secret|key)_(digest|hash|salt)|(backup|recovery)_codes)$|^encrypted_|^(remember|activation|reset)_digest$|otp_seed$|^(salt|hashed_key|tokens|credentials)$/;

/** Hides the columns that Rails encrypts or whose names say that they hold credentials, on every model of a table. */
export function hideSecrets(draft: SchemaDraft): void {
  for (const model of draft.models) {
    for (const column of model.table.columns) {
      const why = whySecret(draft, column);
      if (why === undefined) continue;
      for (const [name, scope] of model.scopes) {
        if (scope.argument !== column) continue;
        model.scopes.delete(name);
        model.omit(scope, `it would let clients search the hidden ${column.name}`);
      }
      if (model.parent) continue;
      model.configure(column.property, { hidden: true });
      draft.notices.push(`Hid ${model.name}.${column.property}, which ${why}.`);
    }
  }
}

function whySecret(draft: SchemaDraft, column: ColumnInfo): string | undefined {
  if (draft.ignoredColumns.has(column)) return undefined;
  if (draft.encryptedColumns.has(column)) return "Rails encrypts";
  return familyOf(column) !== "boolean" && SECRET.test(underscore(column.property)) ? "looks like a secret" : undefined;
}
