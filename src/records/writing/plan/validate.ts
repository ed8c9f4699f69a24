import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Column, Validation } from "../../../model/catalog.js";
import { heldColumns, type ParentLink, parentLinks } from "../../../model/hops.js";
import { groupBy } from "../../../model/lists.js";
import { innermost } from "../../../model/values/arrays.js";
import { plainText } from "../../../model/values/client-values.js";
import { toRowValue } from "../../../model/values/row-values.js";
import { sameValue } from "../../../model/values/same-value.js";
import type { ValueType } from "../../../model/values/value-type.js";
import { type Draft, draftsIn } from "../state/draft.js";
import { failure, reject, type ValidationFailure } from "../state/issues.js";
import type { Write } from "../state/write.js";
import { mayBeRounded } from "../statements/outcome-guess.js";
import { draftRow } from "./events.js";
import { checkUniqueness } from "./uniqueness.js";
import { checkLength, checkValue, isBlank } from "./validators.js";

/** Everything that can be checked before the rows are written. As in Rails, an update checks unchanged columns too. */
export async function validate(write: Write, drafts: readonly Draft[]): Promise<void> {
  const unique: { draft: Draft; validation: Validation }[] = [];
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    const { validations, validators } = model.lifecycle;
    const parents = parentLinks(model);
    for (const draft of group) {
      const reported = checkParents(write, draft, parents);
      for (const validation of validations) {
        const column = model.associations.has(validation.member)
          ? undefined
          : model.table.columns.get(validation.member);
        if (!column || !appliesTo(draft, validation) || isExempt(draft, column, validation)) continue;
        const { rules } = validation;
        const failures = checkValue(column, draft.value(column) ?? null, rules);
        if (rules.schema || rules.with) failures.push(...(await checkCustom(write, draft, column, validation)));
        for (const each of failures) rejectBy(write, draft, validation, each);
        if (failures.length > 0) reported.add(column);
        if (validation.uniqueness) unique.push({ draft, validation });
      }
      checkStorable(write, draft, reported);
      for (const schema of validators) if ("~standard" in schema) await checkSchema(write, draft, schema);
    }
  }
  for (const [validation, group] of groupBy(unique, (each) => each.validation)) {
    const taken = await checkUniqueness(write, validation, draftsIn(group));
    for (const draft of taken) rejectBy(write, draft, validation, failure("taken"));
  }
}

/** A column may have a precision that its declaration leaves out. What Postgres has rounded unasked is checked again. */
export function validateStored(write: Write, drafts: readonly Draft[]): void {
  for (const draft of drafts) {
    for (const validation of draft.model.lifecycle.validations) {
      const column = draft.model.table.columns.get(validation.member);
      const [given, stored] =
        column && mayBeRounded(column) ? [draft.values.get(column), draft.after?.peek(column)] : [];
      if (!column || !given || !stored || sameValue(column.type, given, stored) || !appliesTo(draft, validation))
        continue;
      for (const each of checkValue(column, stored, validation.rules)) rejectBy(write, draft, validation, each);
    }
  }
}

export function appliesTo(draft: Draft, { rules }: Validation): boolean {
  if (rules.on !== undefined && rules.on !== (draft.before ? "update" : "create")) return false;
  return rules.if?.(draftRow(draft)) ?? true;
}

export function rejectBy(write: Write, draft: Draft, { member, rules }: Validation, why: ValidationFailure): void {
  reject(write, draft, member, { ...why, message: rules.message ?? why.message });
}

function isExempt(draft: Draft, column: Column, { rules }: Validation): boolean {
  const text = draft.value(column);
  if (text === undefined || draft.pending.has(column)) return true;
  return Boolean(
    (rules.allowNull && text === null) || (rules.allowBlank && isBlank(column, text && plainText(column.type, text))),
  );
}

/** Gives the columns that it has found fault with. */
function checkParents(write: Write, draft: Draft, parents: readonly ParentLink[]): Set<Column> {
  const reported = new Set<Column>();
  for (const { association, hops } of parents) {
    const held = association.required && hops[0] ? heldColumns(hops[0]) : [];
    const missing = held.filter((column) => draft.value(column) === null && !draft.pending.has(column));
    if (missing.length > 0) reject(write, draft, association.name, "required");
    for (const column of missing) reported.add(column);
  }
  return reported;
}

/** Postgres would refuse these too, but would name one problem at a time, and no column for a length. */
function checkStorable(write: Write, draft: Draft, reported: ReadonlySet<Column>): void {
  for (const [column, text] of draft.values) {
    if (reported.has(column) || draft.pending.has(column)) continue;
    if (text === null && column.notNull) reject(write, draft, column.name, "blank");
    else if (text !== null && !isChoice(column, text, draft)) reject(write, draft, column.name, "inclusion");
    else if (text) for (const each of checkFit(column.type, text)) reject(write, draft, column.name, each);
  }
}

/** A text column's `enum` list binds only TypeScript, so Postgres would take any value. One that it holds may stay. */
function isChoice(column: Column, text: string, { before }: Draft): boolean {
  const choices = column.declared?.choices;
  if (!choices || innermost(column.type).enum) return true;
  const values = [column.type.decode(text)].flat(Number.POSITIVE_INFINITY);
  if (values.every((value) => value === null || choices.includes(String(value)))) return true;
  // A guess holds no stored value, so asking it makes the write start again. A role may be unable to read the column.
  return (before?.isGuess ? before.value(column) : before?.peek(column)) === text;
}

function checkFit({ maxLength: max }: ValueType, text: string): ValidationFailure[] {
  if (!max || text.length <= max) return [];
  // Postgres drops spaces beyond the length.
  const characters = [...text];
  return checkLength(characters.findLastIndex((each) => each !== " ") + 1, "character", { length: { max } });
}

async function checkCustom(
  write: Write,
  draft: Draft,
  column: Column,
  { rules }: Validation,
): Promise<ValidationFailure[]> {
  const value = toRowValue(column, draft.value(column) ?? null);
  const { issues = [] } = (await rules.schema?.["~standard"].validate(value)) ?? {};
  const own =
    rules.with && (await write.call(rules.with, value, { ...write.tools(write.system), row: draftRow(draft) }));
  return [...issues, ...(own ? [{ message: own }] : [])].map(failureOf);
}

async function checkSchema(write: Write, draft: Draft, schema: StandardSchemaV1): Promise<void> {
  const { issues = [] } = await schema["~standard"].validate(draftRow(draft));
  for (const {
    within: [first, ...within],
    ...why
  } of issues.map(failureOf)) {
    const name = first === undefined ? undefined : String(first);
    const column = name === undefined ? undefined : draft.model.table.columns.get(name);
    if (!column || !draft.pending.has(column)) reject(write, draft, name, { ...why, within });
  }
}

function failureOf({ message, path = [] }: StandardSchemaV1.Issue): Required<ValidationFailure> {
  const keys = path.map((part) => (typeof part === "object" ? part.key : part));
  return { code: "invalid", message, within: keys.map((key) => (typeof key === "number" ? key : String(key))) };
}
