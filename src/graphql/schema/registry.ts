import {
  type GraphQLFieldConfig,
  type GraphQLInputFieldConfig,
  GraphQLInputObjectType,
  GraphQLInterfaceType,
  type GraphQLNamedType,
  GraphQLObjectType,
  type GraphQLType,
  GraphQLUnionType,
  getNamedType,
  isLeafType,
  isNonNullType,
} from "graphql";
import type { Catalog, Model } from "../../model/catalog.js";
import { getOrAdd } from "../../model/lists.js";
import { type Mistake, Mistakes, suggest } from "../../model/mistakes.js";
import type { OperationContext } from "../plan/selection.js";
import { resolveLoaded, type Tree, typeNameOf } from "../plan/shape.js";
import { checkNames, isName, type Named } from "./names.js";

export type OutputField = GraphQLFieldConfig<Tree, OperationContext> & Named;
export type InputField = GraphQLInputFieldConfig & Named;
type NamedField = OutputField | InputField;

/** Lists the fields of a model's type. It is passed in because those fields have the types of other models. */
export type ModelFields = (registry: Registry, model: Model) => OutputField[];

export interface TypeOptions extends Named {
  readonly description: string;
  readonly extensions?: Readonly<Record<string, unknown>>;
}

interface TypeDraft extends Named {
  /** Its fields, or for a union one for each member. */
  fields(): readonly NamedField[];
  readonly isInput?: boolean;
}

/** Makes each type once, leaves out those that would have no fields, and reports names that clash. */
export class Registry {
  readonly mistakes = new Mistakes();
  readonly #drafts = new Map<GraphQLNamedType, TypeDraft>();
  readonly #empty = new Set<GraphQLNamedType>();
  readonly #renames: Map<string, string>;
  readonly #modelFields: ModelFields;

  constructor(catalog: Catalog, modelFields: ModelFields) {
    this.#renames = new Map(Object.entries(catalog.app.typeNames ?? {}));
    this.#modelFields = modelFields;
  }

  fieldsOf(model: Model): OutputField[] {
    return this.#modelFields(this, model);
  }

  object(
    options: TypeOptions,
    list: () => OutputField[],
    implemented = (): GraphQLInterfaceType[] => [],
  ): GraphQLObjectType {
    const fields = once(() => list().map((field) => ({ resolve: resolveLoaded, ...field })));
    const interfaces = () => implemented().filter((each) => this.#has(each));
    return this.#add(
      options,
      { fields },
      (config) => new GraphQLObjectType({ ...config, interfaces, fields: () => this.#kept(fields()) }),
    );
  }

  interface(
    options: TypeOptions,
    list: () => OutputField[],
    implemented: () => GraphQLInterfaceType[],
  ): GraphQLInterfaceType {
    const fields = once(list);
    const interfaces = () => implemented().filter((each) => this.#has(each));
    const own = { interfaces, resolveType: typeNameOf, fields: () => this.#kept(fields()) };
    return this.#add(options, { fields }, (config) => new GraphQLInterfaceType({ ...config, ...own }));
  }

  union(options: TypeOptions, members: () => GraphQLObjectType[]): GraphQLUnionType {
    const fields = once(() => members().map((type) => ({ type, name: type.name, source: type.name })));
    const own = { resolveType: typeNameOf, types: () => members().filter((each) => this.#has(each)) };
    return this.#add(options, { fields }, (config) => new GraphQLUnionType({ ...config, ...own }));
  }

  input(options: TypeOptions & { isOneOf?: boolean }, list: () => InputField[]): GraphQLInputObjectType {
    const fields = once(list);
    const own = { isOneOf: options.isOneOf, fields: () => this.#kept(fields()) };
    return this.#add(options, { fields, isInput: true }, (config) => new GraphQLInputObjectType({ ...config, ...own }));
  }

  leaf<Type extends GraphQLNamedType>(options: TypeOptions, make: (config: TypeOptions) => Type): Type {
    return this.#add(options, { fields: () => [] }, make);
  }

  #has(type: GraphQLType): boolean {
    return this.#empty.size === 0 || !this.#empty.has(getNamedType(type));
  }

  /** Settles which types exist. Gives the roots that do, and throws if anything they reach is misnamed. */
  finish(roots: readonly GraphQLNamedType[]): GraphQLNamedType[] {
    const everything = this.#reach(roots);
    for (let before = -1; before < this.#empty.size; ) {
      before = this.#empty.size;
      for (const type of everything) if (this.#isEmpty(type)) this.#empty.add(type);
    }
    const kept = roots.filter((type) => this.#has(type));
    const reached = this.#empty.size === 0 ? everything : this.#reach(kept);
    const drafts = [...reached].flatMap((type) => this.#drafts.get(type) ?? []);
    checkNames(this.mistakes, "type", drafts);
    for (const name of this.#renames.keys()) this.mistakes.add(this.#idleRename(name));
    for (const { name, fields } of drafts) {
      const kind = name === "Query" || name === "Mutation" ? "operation" : "field";
      checkNames(this.mistakes, kind, this.#usable(fields()));
    }
    return kept;
  }

  #add<Type extends GraphQLNamedType>(
    options: TypeOptions,
    draft: Pick<TypeDraft, "fields" | "isInput">,
    make: (config: TypeOptions) => Type,
  ): Type {
    // A rename is used once, so that it also settles a clash between two generated types.
    const name = options.remedy ? options.name : (this.#renames.get(options.name) ?? options.name);
    if (!options.remedy) this.#renames.delete(options.name);
    const type = make({ ...options, name: isName(name) ? name : "Misnamed" });
    const { source, subject, remedy } = options;
    this.#drafts.set(type, { name, original: options.name, source, subject, remedy, ...draft });
    return type;
  }

  #idleRename(name: string): Mistake {
    const drafts = [...this.#drafts.values()];
    const { source, remedy } = drafts.find((draft) => draft.name === name && draft.remedy) ?? {};
    const names = drafts.flatMap((draft) => (draft.remedy ? [] : draft.name));
    return {
      subject: `typeNames.${name}`,
      cause: source ? `this is ${source}, which \`typeNames\` does not rename.` : "no generated type has this name.",
      remedy: remedy ?? suggest(name, names, "Remove the entry."),
    };
  }

  #reach(roots: readonly GraphQLNamedType[]): Set<GraphQLNamedType> {
    const reached = new Set(roots);
    for (const type of reached) {
      for (const field of this.#usable(this.#drafts.get(type)?.fields() ?? [])) {
        for (const each of [field, ...argumentsOf(field)]) {
          if (this.#has(each.type)) reached.add(getNamedType(each.type));
        }
      }
    }
    return reached;
  }

  #isEmpty(type: GraphQLNamedType): boolean {
    const draft = this.#drafts.get(type);
    if (!draft || isLeafType(type)) return false;
    const lacksRequired = draft.isInput && draft.fields().some((field) => this.#isMissed(field));
    return lacksRequired || this.#usable(draft.fields()).length === 0;
  }

  #isMissed({ type }: { type: GraphQLType }): boolean {
    return isNonNullType(type) && !this.#has(type);
  }

  #usable<F extends NamedField>(fields: readonly F[]): readonly F[] {
    if (this.#empty.size === 0) return fields;
    return fields.filter((field) => this.#has(field.type) && !argumentsOf(field).some((each) => this.#isMissed(each)));
  }

  #kept<F extends NamedField>(fields: readonly F[]): Record<string, F> {
    return Object.fromEntries(
      this.#usable(fields).map((field) => {
        if (this.#empty.size === 0 || !("args" in field)) return [field.name, field];
        const args = Object.entries(field.args ?? {}).filter(([, each]) => this.#has(each.type));
        return [field.name, { ...field, args: Object.fromEntries(args) }];
      }),
    );
  }
}

function argumentsOf(field: NamedField): { type: GraphQLType }[] {
  return "args" in field ? Object.values(field.args ?? {}) : [];
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** A function of a registry and a key, such as a model, that runs once for each pair. It may take no key. */
export function memoized<Value, Key = void>(
  make: (registry: Registry, key: Key) => Value,
): (registry: Registry, key: Key) => Value {
  const caches = new WeakMap<Registry, Map<Key, Value>>();
  return (registry, key) => {
    const cache = getOrAdd(caches, registry, () => new Map<Key, Value>());
    return getOrAdd(cache, key, () => make(registry, key));
  };
}
