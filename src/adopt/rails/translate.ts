import type { SchemaDraft } from "../draft.js";
import type { StoredTypes } from "../postgres/stored-types.js";
import { asText, asTexts, attempt, isTruthy, splitOptions, Untranslatable } from "../ruby/read-values.js";
import { displayName } from "../structure.js";
import { Application } from "./application.js";
import { associationOf } from "./associations.js";
import type { Declaration } from "./declarations.js";
import { supplyDefault, translateEnum } from "./enums.js";
import { draftModels } from "./models.js";
import { effectOf } from "./other-macros.js";
import { listMembers } from "./polymorphic-members.js";
import type { RecordClass } from "./record-class.js";
import { ASSOCIATION_MACROS, Reflection } from "./reflection.js";
import { translateDefaultScopes, translateScope } from "./scopes.js";
import { translateValidation } from "./validations.js";

const WRITE_OPTIONS = ["default", "before_add", "after_add", "before_remove", "after_remove"];

/** Fills a draft with the models of the Rails app at `root`. */
export async function translateRailsApp(root: string, draft: SchemaDraft, storedTypes: StoredTypes): Promise<void> {
  const app = new Application(root, draft);
  const records = draftModels(app);
  const { irregular, uncountable } = app.config.inflections.declared;
  if (irregular.size > 0) draft.inflections.irregular = Object.fromEntries(irregular);
  if (uncountable.size > 0) draft.inflections.uncountable = [...uncountable];

  // Any model's scopes may use any other's enums, and a scope yields its name to an association.
  for (const record of records) translateEnums(record, draft);
  for (const record of app.records) translateAssociations(app, record);
  await listMembers(app, records, storedTypes);
  for (const record of records) {
    translateDefaultScopes(app, record);
    for (const declaration of record.uninherited) {
      attempt(
        () => translateOther(app, record, declaration),
        (reason) => record.model.omit(declaration, reason, declaration.macro === "scope" ? undefined : "writes"),
      );
    }
  }
  reportUnusedTables(draft);
}

function translateEnums(record: RecordClass, draft: SchemaDraft): void {
  const supertype = record.lineage.find((above) => above.draft && above.draft === record.model.parent);
  for (const [column, inherited] of supertype?.enums ?? []) record.enums.set(column, inherited);
  for (const declaration of record.uninherited.filter(({ macro }) => macro === "enum")) {
    attempt(
      () => translateEnum(record, declaration, draft),
      (reason) => record.model.omit(declaration, reason, "writes"),
    );
  }
}

function translateAssociations(app: Application, record: RecordClass): void {
  const isAssociation = ({ macro }: Declaration) => ASSOCIATION_MACROS.includes(macro);
  if (record.draft) {
    for (const declaration of record.uninherited.filter(isAssociation)) translateAssociation(app, record, declaration);
  } else if (!record.isAbstract) {
    for (const { what, place } of record.own.filter(isAssociation)) {
      app.draft.omittedAssociations++;
      app.draft.skip(what, "its model was left out", place, record.ruby.name);
    }
  }
}

function translateAssociation(app: Application, record: RecordClass, declaration: Declaration): void {
  const { model } = record;
  let field = "";
  let hasDependents = true;
  const translate = () => {
    const reflection = new Reflection(app, record, declaration);
    const current = app.reflection(record, reflection.name);
    field = reflection.field;
    hasDependents = isTruthy(reflection.options.get("dependent"));
    // Rails replaces the earlier of two associations with one name, but keeps its callbacks.
    if (current?.declaration !== declaration) {
      if (!hasDependents || current?.text("dependent") === reflection.text("dependent")) return;
      return model.omit(declaration, "a later association has its name", "writes");
    }
    if (model.associations.has(field)) throw new Untranslatable(`another association is also named ${field}`);
    model.associations.set(field, { ...declaration, value: associationOf(app, current) });
    if (!reflection.belongsTo && reflection.options.get("required") === true) {
      model.validate(field, { ...declaration, value: { presence: true } });
    }
    for (const option of WRITE_OPTIONS.filter((key) => reflection.options.has(key))) {
      model.omit({ ...declaration, what: `the \`${option}\` of ${reflection.name}` }, "it runs Ruby", "writes");
    }
  };
  attempt(translate, (reason) => model.omitAssociation(field, declaration, reason, hasDependents));
}

function translateOther(app: Application, record: RecordClass, declaration: Declaration): void {
  const { macro } = declaration;
  if (macro === "enum" || macro === "default_scope" || ASSOCIATION_MACROS.includes(macro)) return;
  if (macro === "scope") {
    translateScope(app, record, declaration);
  } else if (/^validates(!|_\w+_of|_associated)?$/.test(macro)) {
    translateValidation(app, record, declaration);
  } else if (macro === "encrypts") {
    // What is encrypted only in some environments is a secret in all.
    for (const attribute of asTexts(splitOptions(declaration.written())[0])) {
      const column = record.findColumn(attribute);
      if (column) app.draft.encryptedColumns.add(column);
    }
  } else if (macro === "attribute") {
    const [[attribute, type], options] = splitOptions(declaration.args());
    const column = record.findColumn(asText(attribute));
    if (column && options.has("default")) supplyDefault(record, column, options.get("default") ?? null, app.draft);
    if (column && type !== undefined && !options.has("default")) {
      record.model.omit(declaration, "the column keeps its own type", "reads");
    }
  } else {
    const effect = effectOf(declaration);
    if (effect) record.model.omit(declaration, effect.reason, effect.difference);
  }
}

function reportUnusedTables(draft: SchemaDraft): void {
  const used = new Set(
    draft.models.flatMap((model) => [
      model.table,
      ...[...model.associations.values()].map(({ value }) => value.joinTable),
    ]),
  );
  const unused = draft.tables.filter((table) => !used.has(table)).map(displayName);
  if (unused.length > 0) {
    draft.notices.push(`No Rails model uses ${unused.join(", ")}. They are in tables.ts, but are not served.`);
  }
}
