import type { Action, Model, Rule } from "../../model/catalog.js";
import { baseOf } from "../../model/hierarchy.js";
import { heldColumns, parentLinks } from "../../model/hops.js";
import { getOrAdd, groupBy } from "../../model/lists.js";
import { ALWAYS, type Condition, NEVER, not } from "../../model/query.js";
import { RequestError } from "../../model/request-error.js";
import type { Actor } from "../actor.js";
import type { Draft } from "./draft.js";
import { routeToSelf, type Stored, storedVia } from "./stored.js";
import type { Write } from "./write.js";

/** Something that a rule may or may not grant. */
interface Grant {
  readonly condition: Condition;
  /** Such as "update this Post". */
  readonly deed: string;
}

/** A row that must meet a rule. */
export interface Check extends Grant {
  readonly row: Stored;
}

export function denied({ request, caller }: Actor, problem: string): RequestError {
  const isKnown = request.catalog.app.authenticated?.(caller.context) ?? true;
  return new RequestError(isKnown ? "FORBIDDEN" : "UNAUTHENTICATED", `${problem}${isKnown ? "" : " Sign in first."}`);
}

function actionGrant({ caller }: Actor, model: Model, action: Action): Grant {
  const rule = model.access?.[action];
  const condition = rule ? caller.grants(rule) : caller.open ? ALWAYS : NEVER;
  return { condition, deed: `${action} this ${model.name}` };
}

/** What a draft needs: its action, and for a client every member that it sets, by whichever name it does so. */
function grantsFor(actor: Actor, draft: Draft): Grant[] {
  const { model, change, before, linked } = draft;
  const grants = [actionGrant(actor, model, before ? "update" : "create")];
  if (change.author !== "client") return grants;
  const need = (name: string, rule: Rule | undefined) =>
    rule && grants.push({ condition: actor.caller.grants(rule), deed: `set ${model.name}.${name}` });

  const columns = new Set([...change.values.keys(), ...linked]);
  for (const { association } of change.links) {
    need(association.publicName, model.associations.get(association.name)?.write);
    const hops = association.link?.heldBy === "owner" ? association.link.hops : [];
    for (const column of hops.flatMap(heldColumns)) columns.add(column);
  }
  for (const column of columns) {
    const field = model.fields.get(column.name);
    // A subtype may make readonly what the input of its base type takes.
    if (field) need(field.publicName, field.readonly && change.values.has(column) ? () => NEVER : field.write);
  }
  for (const { association, hops } of parentLinks(model)) {
    const isSet = hops.some((hop) => heldColumns(hop).some((column) => columns.has(column)));
    if (isSet) need(association.publicName, association.write);
  }
  return grants;
}

/** Refuses what can be refused already. Gives the function that has the rows checked again once they are written. */
export async function authorizeDrafts(write: Write, drafts: readonly Draft[]): Promise<() => void> {
  const { actor } = write;
  const needs = (actor.rules ? drafts : []).flatMap((draft) =>
    grantsFor(actor, draft).flatMap((grant) => (grant.condition === ALWAYS ? [] : { ...grant, draft })),
  );
  const hopeless = needs.find(({ condition, draft }) => condition === NEVER || draft.model.table.kind === "document");
  if (hopeless) throw denied(actor, `The caller may not ${hopeless.deed}.`);
  await verify(
    write,
    needs.flatMap(({ draft, ...grant }) => (draft.before ? { ...grant, row: draft.before } : [])),
  );
  return () => {
    for (const { draft, ...grant } of needs) if (draft.after) write.checks.push({ ...grant, row: draft.after });
  };
}

export async function authorizeDeletes(write: Write, rows: readonly Stored[]): Promise<void> {
  if (write.actor.rules)
    await verify(
      write,
      rows.map((row) => ({ ...actionGrant(write.actor, row.model, "delete"), row })),
    );
}

/** Throws unless each row meets its rule or is gone. It takes one statement for each rule. */
export async function verify(write: Write, checks: readonly Check[]): Promise<void> {
  const byModel = new Map<Model, Check[]>();
  for (const check of checks)
    if (check.condition !== ALWAYS) getOrAdd(byModel, baseOf(check.row.model), () => []).push(check);
  for (const [model, ofModel] of byModel) {
    for (const [condition, group] of groupBy(ofModel, (check) => check.condition)) {
      const rows = group.map(({ row }) => row);
      const failing = await storedVia(write.system, routeToSelf(model), model, rows, { where: not(condition) });
      const failed = group.find((_, at) => failing[at]?.length);
      if (failed) throw denied(write.actor, `The caller may not ${failed.deed}.`);
    }
  }
}
