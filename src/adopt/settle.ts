import { compileCatalog } from "../model/compile.js";
import type { AppSchema } from "../model/declare/app.js";
import { defineApp } from "../model/define-app.js";
import { DeclarationError, type Mistake } from "../model/mistakes.js";
import type { Difference, Draft, ModelDraft, Origin } from "./draft.js";
import { appCode, modelCode, type Project } from "./source/declarations.js";
import { evaluate } from "./source/evaluate.js";

/** Starts the drafted app in memory, and renames or leaves out whatever stops it, until nothing does. */
export function settle(draft: Draft, project: Project, tables: object): void {
  for (let mistakes = mistakesIn(draft, project, tables); mistakes.length > 0; ) {
    // A polymorphic parent may be wrong only through one of its members, so it is given up last.
    const isPolymorphic = ({ subject }: Mistake) => {
      const [model, member] = locate(draft, subject);
      return model?.associations.get(member)?.value.macro === "belongsToPolymorphic";
    };
    const mend = (some: readonly Mistake[]) => some.filter((mistake) => leaveOut(draft, mistake)).length > 0;
    if (!mend(mistakes.filter((it) => !isPolymorphic(it))) && !mend(mistakes)) throw new DeclarationError(mistakes);
    mistakes = mistakesIn(draft, project, tables);
  }
}

function mistakesIn(draft: Draft, project: Project, tables: object): readonly Mistake[] {
  const names = new Map<string, unknown>(Object.entries({ defineApp, tables }));
  const lookUp = (name: string) => names.get(name);
  const app = evaluate(appCode(draft, project), lookUp);
  names.set("app", app);
  const schema: AppSchema = Object(app).schema(
    draft.models.map((model) => evaluate(modelCode(model, project), lookUp)),
  );
  try {
    compileCatalog(schema);
    return [];
  } catch (error) {
    if (error instanceof DeclarationError) return error.mistakes;
    throw error;
  }
}

function locate(draft: Draft, subject: string): [ModelDraft | undefined, string] {
  const [model = "", member = ""] = subject.split(".");
  return [draft.model(model), member];
}

/** Whether there was something to leave out. */
function leaveOut(draft: Draft, { subject, cause }: Mistake): boolean {
  const [model, name] = locate(draft, subject);
  if (!model) return false;
  const reason = cause.replace(/\.$/, "");
  const take = <Value>(members: Map<string, Value>) => {
    const member = members.get(name);
    members.delete(name);
    return member;
  };
  const association = take(model.associations);
  if (association) {
    model.fields.delete(name);
    const { through } = association.value.options;
    const isStranded = typeof through === "string" && !model.has(through);
    model.omitAssociation(
      name,
      association,
      isStranded ? `it goes through ${through}, which was left out` : reason,
      association.value.options.dependent !== undefined,
    );
    return true;
  }
  const omit = (members: readonly Origin[], difference?: Difference) => {
    for (const member of members) model.omit(member, reason, difference);
    return true;
  };
  if (name === "defaultScope" && model.defaultScope) {
    const scope = model.defaultScope;
    model.defaultScope = undefined;
    return omit([scope], "reads");
  }
  const scope = take(model.scopes);
  if (scope) return omit([scope]);
  const validations = take(model.validations);
  if (validations) return omit(validations, "writes");
  return take(model.enums) !== undefined && omit([{ what: `the enum ${name}` }], "reads");
}
