import type { Text } from "../../../db/database.js";
import type { Column } from "../../../model/catalog.js";
import type { Carriage } from "../../../sql/batch.js";
import { carriageOf } from "../../../sql/batch.js";
import type { Origin } from "../state/stored.js";
import { Stored } from "../state/stored.js";

export function isGuess(origin: Origin): origin is Stored {
  return origin instanceof Stored && origin.isGuess;
}

export function valueIn(origin: Origin, column: Column): Text {
  return (isGuess(origin) ? origin.peek(column) : origin.value(column)) ?? null;
}

export function carriageFor(origins: readonly Origin[]): Carriage {
  const [only] = origins;
  if (!only || origins.length > 1 || !isGuess(only) || !only.isLatestInsert) return carriageOf(origins);
  return { isSingle: true, insertedKey: only.model.table.identity };
}
