import { realpathSync } from "node:fs";
import { relative } from "node:path";
import { isTableOrView } from "../drizzle/tables.js";
import type { Catalog } from "../model/catalog.js";
import { DeclarationError } from "../model/mistakes.js";
import { placeInUserCode } from "./import-file.js";

/**
 * Refuses the left-out models that cannot be meant for another schema: the schema file itself declares them, has run to
 * its end without listing them, and exports nothing else through which they could be reached.
 */
export function rejectForgottenModels({ leftOut }: Catalog, file: string, otherExports: object): void {
  if (!Object.values(otherExports).every(isTableOrView)) return;
  const inFile = `${relative(".", realpathSync(file))}:`;
  const forgotten = leftOut.filter(({ exposes, stack }) => exposes && placeInUserCode(stack)?.startsWith(inFile));
  if (forgotten.length > 0) throw new DeclarationError(forgotten.map(({ mistake }) => mistake));
}
