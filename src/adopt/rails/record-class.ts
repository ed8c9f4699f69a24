import { firstOf } from "../../model/lists.js";
import type { ModelDraft } from "../draft.js";
import { invoke } from "../ruby/evaluate.js";
import { asText, asTexts, attempt, isTruthy, textOf, Untranslatable } from "../ruby/read-values.js";
import type { RubyModule, Value } from "../ruby/values.js";
import { type ColumnInfo, columnNamed, displayName } from "../structure.js";
import type { Config } from "./config.js";
import { type Declaration, type MacroExpander, readDeclarations } from "./declarations.js";

/** An `enum`: each key with its stored value, and each scope or predicate with its key. */
export interface RailsEnum {
  readonly values: ReadonlyMap<string, string | number | boolean | null>;
  readonly methods: ReadonlyMap<string, string>;
  /** Whether the model declares it too, so that conditions take its keys. */
  readonly declared: boolean;
}

const CONNECTION_MACROS = ["connects_to", "establish_connection"];

/** A descendant of `ActiveRecord::Base`, which answers as Rails would. */
export class RecordClass {
  readonly own: Declaration[] = [];
  /** By column name, including inherited ones. */
  readonly enums = new Map<string, RailsEnum>();
  /** Set unless the class is abstract or has no table. */
  draft: ModelDraft | undefined;
  /** Why it has no model, where that is more than a missing table. It follows the class's name. */
  absence: string | undefined;

  constructor(
    readonly ruby: RubyModule,
    readonly parent: RecordClass | undefined,
    readonly config: Config,
    private readonly hasTable: (name: string) => boolean,
    expansionOf: MacroExpander,
  ) {
    ruby.reflect = (method) => this.#reflect(method);
    readDeclarations(ruby, this.own, expansionOf);
  }

  get model(): ModelDraft {
    if (this.draft) return this.draft;
    const absence = this.isAbstract ? "is abstract" : (this.absence ?? "has no table in the database");
    throw new Untranslatable(`${this.ruby.name} ${absence}`);
  }

  /** Itself, then its superclasses. */
  get lineage(): RecordClass[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** What its superclasses declare, then what it does. */
  get all(): readonly Declaration[] {
    return [...(this.parent?.all ?? []), ...this.own];
  }

  /** What its model has to declare: all but what a parent model does. */
  get uninherited(): readonly Declaration[] {
    const supertype = this.lineage.find(({ draft }) => draft && draft === this.draft?.parent);
    return this.all.slice(supertype?.all.length ?? 0).filter(({ macro }) => !CONNECTION_MACROS.includes(macro));
  }

  /** The call that chooses its database. */
  get connection(): Declaration | undefined {
    return this.all.findLast(({ macro }) => CONNECTION_MACROS.includes(macro));
  }

  /** Whether it is the root class of the app's main database. */
  get isPrimary(): boolean {
    return this.ruby.name === "ApplicationRecord" || this.own.some(({ macro }) => macro === "primary_abstract_class");
  }

  get isAbstract(): boolean {
    return (
      this.isPrimary ||
      attempt(
        () => isTruthy(this.#ownSetting("abstract_class")),
        () => false,
      )
    );
  }

  /** The topmost class of its table's hierarchy. */
  get baseClass(): RecordClass {
    return this.parent && !this.parent.isAbstract ? this.parent.baseClass : this;
  }

  /** What a polymorphic type column holds for it. */
  get polymorphicName(): string {
    const { ruby } = this.baseClass;
    return this.setting("store_full_class_name") === false ? ruby.shortName : ruby.name;
  }

  /** A class attribute, from `self.name =`, `def self.name`, a superclass or the app's configuration. */
  setting(name: string): Value | undefined {
    const declared = firstOf(this.lineage, (record) => record.#ownSetting(name));
    if (declared !== undefined) return declared;
    const method = this.ruby.classMethod(name);
    return method ? invoke(method, [], this.ruby) : this.config.settings.get(name);
  }

  get ignoredColumns(): string[] {
    return this.all.reduce<string[]>((ignored, { macro, args }) => {
      if (macro !== "ignored_columns=" && macro !== "ignored_columns+=") return ignored;
      return attempt(
        () => [...(macro.endsWith("+=") ? ignored : []), ...asTexts(args())],
        () => ignored,
      );
    }, []);
  }

  get tableName(): string {
    const declared = this.setting("table_name");
    if (declared !== undefined && declared !== null) return asText(declared);
    if (this.parent && !this.parent.isAbstract) return this.parent.tableName;
    const concrete = this.lineage.slice(1).find((record) => !record.isAbstract);
    if (concrete) return concrete.tableName;
    const { inflections } = this.config;
    const plural = this.setting("pluralize_table_names") !== false;
    const word = inflections.underscore(this.ruby.shortName);
    const outer = textOf(this.ruby.namespace?.reflect?.("concrete_table_name"));
    const contained = outer === undefined ? "" : `${plural ? inflections.singularize(outer) : outer}_`;
    return (
      this.#affix("table_name_prefix") +
      contained +
      (plural ? inflections.pluralize(word) : word) +
      this.#affix("table_name_suffix")
    );
  }

  get primaryKey(): readonly ColumnInfo[] {
    const declared = this.setting("primary_key");
    return declared === undefined || declared === null
      ? this.model.table.primaryKey
      : asTexts(declared).map((name) => this.column(name));
  }

  get inheritanceColumn(): ColumnInfo | undefined {
    const name = this.setting("inheritance_column");
    return name === null ? undefined : this.findColumn(textOf(name) ?? "type");
  }

  /** The column behind an attribute or its alias. */
  findColumn(attribute: string): ColumnInfo | undefined {
    const aliases = this.all
      .filter(({ macro }) => macro === "alias_attribute")
      .map(({ args }) =>
        attempt(
          () => asTexts(args()),
          () => [],
        ),
      );
    const name = aliases.findLast(([alias]) => alias === attribute)?.[1] ?? attribute;
    return this.ignoredColumns.includes(name) ? undefined : columnNamed(this.model.table, name);
  }

  column(attribute: string): ColumnInfo {
    const column = this.findColumn(attribute);
    if (column) return column;
    throw new Untranslatable(`${displayName(this.model.table)} has no column ${attribute}`);
  }

  #ownSetting(name: string): Value | undefined {
    const declaration = this.own.findLast(({ macro }) => macro === `${name}=` || macro === `set_${name}`);
    const method = this.ruby.classMethods.get(name);
    return declaration ? declaration.args()[0] : method && invoke(method, [], this.ruby);
  }

  #affix(name: string): string {
    for (let outer = this.ruby.namespace; outer; outer = outer.namespace) {
      const method = outer.classMethod(name);
      const affix = method ? invoke(method, [], outer) : outer.reflect?.(name);
      if (affix !== undefined) return asText(affix);
    }
    return asText(this.setting(name) ?? "");
  }

  #reflect(method: string): Value | undefined {
    if (method === "table_name") return this.tableName;
    if (method === "table_exists?") return this.hasTable(this.tableName);
    if (method === "concrete_table_name") return this.isAbstract ? undefined : this.tableName;
    if (method === "quoted_table_name") return `"${this.tableName.replace(".", '"."')}"`;
    if (method === "table_name_prefix" || method === "table_name_suffix") return this.setting(method) ?? "";
    if (method === "polymorphic_name") return this.polymorphicName;
    if (method === "sti_name") return this.ruby.name;
    if (method === "base_class") return this.baseClass.ruby;
    if (method === "primary_key") return this.primaryKey.length === 1 ? this.primaryKey[0]?.name : undefined;
    const found = [...this.enums].find(([column]) => this.config.inflections.pluralize(column) === method);
    return found && new Map(found[1].values);
  }
}
