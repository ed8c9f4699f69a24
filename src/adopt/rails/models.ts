import type { ModelDraft, SchemaDraft } from "../draft.js";
import { keyCode } from "../keys.js";
import { freeName } from "../names.js";
import { asText, attempt, textOf, Untranslatable } from "../ruby/read-values.js";
import { Unknown } from "../ruby/values.js";
import { type ColumnInfo, displayName, sameItems } from "../structure.js";
import type { Application } from "./application.js";
import { leaveOutOtherDatabases, reportConnections } from "./databases.js";
import { LIBRARY_CLASSES } from "./library-classes.js";
import type { RecordClass } from "./record-class.js";

/** Gives each concrete class that has a table its model, with the settings that it needs. */
export function draftModels(app: Application): RecordClass[] {
  const concrete = app.records.filter((record) => !record.isAbstract);
  // Where `Wiki::Page` and `WikiPage` want one name, the class that has it already keeps it.
  const depthOf = (record: RecordClass) =>
    Math.max(...record.lineage.map(({ ruby }) => (ruby.name.includes("::") ? 1 : 0)));
  leaveOutOtherDatabases(app, concrete);
  for (const record of concrete.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    attempt(
      () => addModel(app, record),
      (reason) => app.draft.skip(`class ${record.ruby.name}`, reason, record.ruby.place),
    );
  }
  const modelled = concrete.filter((record) => record.draft);
  for (const record of modelled) yieldToAssociations(app, record);
  for (const record of modelled) {
    attempt(
      () => applySettings(record, app.draft),
      (reason) => record.model.omit({ what: "its keys and settings", place: record.ruby.place }, reason, "writes"),
    );
  }
  ignoreColumns(modelled, app.draft);
  reportConnections(app, modelled);
  for (const record of modelled) {
    markLibrarySecrets(record, app.draft);
    reportUnreadSource(app, record);
  }
  return modelled;
}

function addModel(app: Application, record: RecordClass): void {
  if (record.absence) throw new Untranslatable(`it ${record.absence}`);
  const table = app.table(record.tableName);
  const above = record.lineage.slice(1).find(({ draft }) => draft?.table === table);
  const isSubtype = above !== undefined && above.inheritanceColumn !== undefined && record.baseClass !== record;
  record.draft = app.draft.addModel(record.ruby.name, record.ruby.name, table, isSubtype ? above.model : undefined);
}

function markLibrarySecrets(record: RecordClass, draft: SchemaDraft): void {
  const names = record.lineage.flatMap(({ ruby }) => LIBRARY_CLASSES.get(ruby.name)?.secrets ?? []);
  for (const column of names.flatMap((name) => record.findColumn(name) ?? [])) {
    draft.secretColumns.set(column, "may hold secrets");
  }
}

function reportUnreadSource(app: Application, { ruby, model, uninherited }: RecordClass): void {
  if (app.presumed.has(ruby)) {
    model.omit({ what: `the body of ${ruby.name}` }, "it is not in the app, and only its table is known", "writes");
  }
  for (const { place, written } of uninherited.filter(({ macro }) => macro === "include")) {
    const [module] = written();
    if (module instanceof Unknown && app.mayHoldDefaultScope(module.source)) {
      model.omitRowFilter({ what: `the default scope of ${module.source}`, place }, "its file could not be followed");
    }
  }
}

/** An association keeps its declared name, as it does in Rails, so a column of that name takes another. */
function yieldToAssociations(app: Application, record: RecordClass): void {
  const { model } = record;
  const fields = [...app.reflections(record).values()].map(({ field }) => field);
  for (const column of model.table.columns.filter(({ property }) => fields.includes(property))) {
    column.property = freeName((name) => model.has(name) || fields.includes(name), `${column.property}Column`);
    app.draft.notices.push(
      `Named the column ${column.name} ${model.name}.${column.property}, because an association has its name.`,
    );
  }
}

function applySettings(record: RecordClass, draft: SchemaDraft): void {
  const { model, ruby } = record;
  const { settings } = model;
  const short = record.setting(model.parent ? "store_full_sti_class" : "store_full_class_name") === false;
  const storedAs =
    textOf(record.setting(model.parent ? "sti_name" : "polymorphic_name")) ?? (short ? ruby.shortName : ruby.name);
  if (storedAs !== model.name) settings.storedAs = storedAs;
  if (model.parent) return;

  const column = draft.models.some(({ parent }) => parent === model) ? record.inheritanceColumn : undefined;
  if (column && column.name !== "type") settings.inheritanceColumn = column.property;
  if (!sameItems(record.primaryKey, model.table.primaryKey)) settings.primaryKey = keyCode(record.primaryKey);

  const stamp = (verb: string) => record.findColumn(`${verb}_at`) ?? record.findColumn(`${verb}_on`);
  const [created, updated] = [stamp("created"), stamp("updated")];
  if (record.setting("record_timestamps") === false) {
    settings.timestamps = false;
  } else if ([created, updated].some((found) => found && !/^(created|updated)_at$/.test(found.name))) {
    settings.timestamps = { created: created?.property, updated: updated?.property };
  }

  const lock = record.findColumn(asText(record.setting("locking_column") ?? "lock_version"));
  if (lock && record.setting("lock_optimistically") === false) settings.lockVersion = false;
  else if (lock && lock.name !== "lock_version") settings.lockVersion = lock.property;
}

/** A column leaves its table when every model of the table ignores it, so that Rails is then free to drop it. */
function ignoreColumns(records: readonly RecordClass[], draft: SchemaDraft): void {
  for (const record of records) {
    const { model } = record;
    const sharers = records.filter((other) => other.model.table === model.table);
    for (const column of model.table.columns.filter(({ name }) => record.ignoredColumns.includes(name))) {
      if (sharers.every((other) => other.ignoredColumns.includes(column.name))) draft.ignoredColumns.add(column);
      else if (!model.parent) model.configure(column.property, { hidden: true });
      else noteShared(model, column, record);
    }
  }
}

function noteShared(model: ModelDraft, column: ColumnInfo, { ruby, parent }: RecordClass): void {
  if (parent?.ignoredColumns.includes(column.name)) return;
  const reason = `a subtype has every column of ${displayName(model.table)} that its parent has`;
  model.omit({ what: `ignoring the column ${column.name}`, place: ruby.place }, reason);
}
