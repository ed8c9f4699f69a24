import { camelize } from "../model/inflector.js";
import type { Mistake } from "../model/mistakes.js";
import type { ModelDraft, SchemaDraft } from "./draft.js";
import { fieldName, freeName, upperFirst } from "./names.js";

type Clash = NonNullable<Mistake["clash"]>;

/** Gives one of two things that would share a name another. Nothing is renamed twice: then it returns false. */
export function rename(
  draft: SchemaDraft,
  { kind, name }: Clash,
  model: ModelDraft | undefined,
  member: string,
): boolean {
  if (kind === "type") return (model && renameUnion(draft, model, member, name)) ?? renameType(draft, name);
  if (!model) return false;
  // A member with the very name gives way before the association whose connection or aggregate would have it.
  return member === "" ? renameRoots(draft, model, name) : renameField(draft, model, model.has(name) ? name : member);
}

function freeType(draft: SchemaDraft, wanted: string): string {
  return freeName((name) => draft.model(name) !== undefined, wanted);
}

function renameType(draft: SchemaDraft, taken: string): boolean {
  if (draft.typeNames.has(taken)) return false;
  const name = freeType(draft, `${taken}Type`);
  draft.typeNames.set(taken, name);
  draft.noteRenamed("a generated type", name, taken);
  return true;
}

/** Nothing where the member is no union. */
function renameUnion(draft: SchemaDraft, model: ModelDraft, member: string, taken: string): boolean | undefined {
  const association = model.associations.get(member)?.value;
  if (!association || association.target) return undefined;
  if (association.options.union !== undefined) return false;
  const union = freeType(draft, `${model.name}${upperFirst(member)}Union`);
  model.addOptions(member, { union });
  draft.noteRenamed(`the union of ${model.name}.${member}`, union, taken);
  return true;
}

function renameRoots(draft: SchemaDraft, model: ModelDraft, taken: string): boolean {
  if (model.settings.names !== undefined) return false;
  const singular = camelize(freeType(draft, `${model.name}Record`));
  model.settings.names = { singular };
  draft.noteRenamed(`the root field of ${model.name}`, singular, taken);
  return true;
}

function renameField(draft: SchemaDraft, model: ModelDraft, member: string): boolean {
  if (model.parent?.has(member)) return renameField(draft, model.parent, member);
  if (!model.has(member) || model.fields.get(member)?.name !== undefined) return false;
  const name = freeName((candidate) => model.has(candidate), fieldName(member), `${fieldName(member)}Field`);
  model.configure(member, { name });
  draft.notices.push(`Named ${model.name}.${member} ${name}, because GraphQL cannot have its own name there.`);
  return true;
}
