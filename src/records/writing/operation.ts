import type { Condition, Model } from "../../model/catalog.js";
import type { Change } from "../../model/input/change.js";
import type { RowKey } from "../../model/input/key.js";
import { itemAt } from "../../model/lists.js";
import { ascending } from "../../model/query.js";
import { routeToAll } from "../../model/route.js";
import { authorizeDeletes } from "./access/authorize.js";
import type { KeySearch } from "./plan/find.js";
import { findAll, findOrDraft } from "./plan/find.js";
import { DESTROY, remove } from "./removal/destroy.js";
import { save } from "./save.js";
import { Draft } from "./state/draft.js";
import type { Origin, Stored } from "./state/stored.js";
import { rowsIn } from "./state/stored.js";
import type { Write } from "./state/write.js";
import { storedVia } from "./statements/look-up.js";

/** The rows that a write is for: one by its key, which must exist, or all that meet a condition. */
export type WriteSubject = { readonly key: RowKey } | { readonly where: Condition };

/** Every mutation and every server-side write is one of these. */
export type WriteOperation = { readonly model: Model } & (
  | { readonly kind: "create"; readonly change: Change }
  | { readonly kind: "createMany"; readonly changes: readonly Change[] }
  | { readonly kind: "update"; readonly subject: WriteSubject; readonly change: Change }
  | { readonly kind: "upsert"; readonly key: RowKey; readonly create: Change; readonly update: Change }
  | { readonly kind: "delete"; readonly subject: WriteSubject }
);

/** Plans and sends an operation's own changes, and gives the rows that it was for. */
export async function apply(write: Write, operation: WriteOperation, isUnread: boolean): Promise<Stored[]> {
  const { model } = operation;
  const saved = async (drafts: readonly Draft[], isBulk = false) => {
    await save(write, drafts, { mayBeRefused: isBulk, isUnread });
    return drafts.flatMap(({ row, isRefused }) => (row && !isRefused ? row : []));
  };
  switch (operation.kind) {
    case "create":
      return saved([new Draft(operation.change)]);
    case "createMany":
      return saved(
        operation.changes.map((change) => new Draft(change)),
        true,
      );
    case "update": {
      const { subject, change } = operation;
      // With the old values of one row at hand, it is known beforehand whether it will change.
      const more = "key" in subject ? [...change.values.keys()] : [];
      const rows = await rowsOf(write, model, subject, { lock: "no key update", more });
      return saved(
        rows.map((row) => new Draft(change, row)),
        "where" in subject,
      );
    }
    case "upsert": {
      const target = { author: operation.create.author, model, key: operation.key, path: [], change: operation.create };
      const results = await findOrDraft(write, { target: model, unscope: [], lock: "no key update" }, [target]);
      const result = itemAt([...results.values()], 0);
      return saved([result instanceof Draft ? result : new Draft(operation.update, result)]);
    }
    case "delete": {
      const rows = await rowsOf(write, model, operation.subject, { lock: "update", extent: "links" });
      await authorizeDeletes(write, rows);
      return remove(write, rows, DESTROY, true);
    }
  }
}

const ANYWHERE: Origin = { value: () => undefined };

async function rowsOf(
  write: Write,
  model: Model,
  subject: WriteSubject,
  search: Pick<KeySearch, "lock" | "extent" | "more">,
): Promise<Stored[]> {
  const { primaryKey } = model.table;
  if ("key" in subject) {
    // A row's type decides its steps.
    const needsOnly = model.subtypes.length === 0 && primaryKey.length > 0 ? primaryKey : undefined;
    const target = { author: "server", model, key: subject.key, path: [] } as const;
    return rowsIn(await findAll(write, { ...search, target: model, unscope: [], needsOnly }, [{ target }]));
  }
  const order = primaryKey.map(ascending);
  const [rows = []] = await storedVia(write, write.actor, routeToAll(model), model, [ANYWHERE], {
    ...search,
    where: subject.where,
    order,
  });
  const { meter } = write.actor.request;
  if (rows.length > meter.options.limits.recordsWritten) throw meter.exceeded("recordsWritten");
  return rows;
}
