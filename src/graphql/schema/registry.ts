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
import { isName } from "../../model/graphql-names.js";
import { getOrAdd } from "../../model/lists.js";
import { type Mistake, Mistakes, suggest } from "../../model/mistakes.js";
import type { OperationContext } from "../plan/selection.js";
import { resolveLoaded, type Tree, typeNameOf } from "../plan/shape.js";
import { checkNames, type Named, withoutOutnamed } from "./names.js";

export type OutputField = GraphQLFieldConfig<Tree, OperationContext> & Named;
export type InputField = GraphQLInputFieldConfig & Named;
type NamedField = OutputField | InputField;

/** Lists the fields of a model's type. It is passed in because those fields have the types of other models. */
export type ModelFields = (registry: Registry, model: Model) => OutputField[];

export interface TypeOptions extends Named {
  readonly description: string;
  readonly extensions?: Readonly<Record<string, unknown>>;
}

interface TypeDraft<F extends NamedField = NamedField> extends Named {
  name: string;
  /** Its fields, or for a union one for each member. */
  fields(): readonly F[];
  /** The types of those fields and of their arguments, each once. */
  uses(): readonly GraphQLNamedType[];
  readonly isInput?: boolean;
}

type TypeSet = ReadonlySet<GraphQLNamedType>;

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
    const fields = () => list().map((field) => ({ resolve: resolveLoaded, ...field }));
    const interfaces = () => implemented().filter((each) => this.#has(each));
    return this.#add(
      options,
      { fields },
      (config, draft) => new GraphQLObjectType({ interfaces, fields: () => this.#kept(draft), ...config }),
    );
  }

  interface(
    options: TypeOptions,
    list: () => OutputField[],
    implemented: () => GraphQLInterfaceType[],
  ): GraphQLInterfaceType {
    const interfaces = () => implemented().filter((each) => this.#has(each));
    return this.#add(
      options,
      { fields: list },
      (config, draft) =>
        new GraphQLInterfaceType({ interfaces, resolveType: typeNameOf, fields: () => this.#kept(draft), ...config }),
    );
  }

  union(options: TypeOptions, members: () => GraphQLObjectType[]): GraphQLUnionType {
    const fields = () => members().map((type) => ({ type, name: type.name, source: type.name }));
    const own = { resolveType: typeNameOf, types: () => members().filter((each) => this.#has(each)) };
    return this.#add(options, { fields }, (config) => new GraphQLUnionType({ ...config, ...own }));
  }

  input(options: TypeOptions & { isOneOf?: boolean }, list: () => InputField[]): GraphQLInputObjectType {
    return this.#add(
      options,
      { fields: list, isInput: true },
      (config, draft) =>
        new GraphQLInputObjectType({ isOneOf: options.isOneOf, fields: () => this.#kept(draft), ...config }),
    );
  }

  leaf<Type extends GraphQLNamedType>(options: TypeOptions, make: (config: TypeOptions) => Type): Type {
    return this.#add(options, { fields: () => [] }, (config) => make(config));
  }

  #has(type: GraphQLType): boolean {
    return this.#empty.size === 0 || !this.#empty.has(getNamedType(type));
  }

  /** Settles which types exist. Gives the roots that do, and throws if anything they reach is misnamed. */
  finish(roots: readonly GraphQLNamedType[], definedByApp: ReadonlySet<string>): GraphQLNamedType[] {
    const everything = this.#reach(roots);
    for (let before = -1; before < this.#empty.size; ) {
      before = this.#empty.size;
      for (const type of everything) if (this.#isEmpty(type)) this.#empty.add(type);
    }
    const kept = roots.filter((type) => this.#has(type));
    const reached = this.#empty.size === 0 ? everything : this.#reach(kept);
    const drafts = [...reached].flatMap((type) => this.#drafts.get(type) ?? []);
    const firm = this.#reach(kept, ({ yields }) => !yields);
    this.#nameYielding(reached, firm, definedByApp);
    checkNames(this.mistakes, "type", drafts);
    for (const name of this.#renames.keys()) this.mistakes.add(this.#idleRename(name));
    for (const draft of drafts) {
      const kind = draft.name === "Query" || draft.name === "Mutation" ? "operation" : "field";
      checkNames(this.mistakes, kind, this.#usable(draft));
    }
    return kept;
  }

  /** A type that is reached only through yielding ones yields too, since an app may have taken its name while it was free. */
  #nameYielding(types: TypeSet, firm: TypeSet, definedByApp: ReadonlySet<string>): void {
    const drafts = [...this.#drafts].filter(([type]) => types.has(type));
    const taken = new Set([...definedByApp, ...drafts.flatMap(([type, { name }]) => (firm.has(type) ? name : []))]);
    for (const [type, draft] of drafts) {
      if (firm.has(type)) continue;
      if (draft.yields) draft.name = this.#renamed(draft.name);
      while (taken.has(draft.name)) draft.name += "_";
      taken.add(draft.name);
      if (isName(draft.name)) type.name = draft.name;
    }
  }

  /** A rename is used once, so that it also settles a clash between two generated types. */
  #renamed(name: string): string {
    const renamed = this.#renames.get(name) ?? name;
    this.#renames.delete(name);
    return renamed;
  }

  #add<Type extends GraphQLNamedType, F extends NamedField>(
    options: TypeOptions,
    { fields: listed, isInput }: Pick<TypeDraft<F>, "fields" | "isInput">,
    make: (config: TypeOptions, draft: TypeDraft<F>) => Type,
  ): Type {
    const { source, subject, remedy, yields, description, extensions } = options;
    const name = remedy || yields ? options.name : this.#renamed(options.name);
    const fields = once(() => withoutOutnamed(listed()));
    const uses = once(() => typesUsedBy(fields()));
    const draft = { name, original: options.name, source, subject, remedy, yields, fields, uses, isInput };
    const type = make({ name: isName(name) ? name : "Misnamed", description, extensions }, draft);
    this.#drafts.set(type, draft);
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

  #reach(
    roots: readonly GraphQLNamedType[],
    enters = (_: { readonly yields?: boolean }) => true,
  ): Set<GraphQLNamedType> {
    const reached = new Set(roots);
    for (const type of reached) {
      const draft = this.#drafts.get(type);
      if (!draft) continue;
      const used = this.#isWhole(draft) ? draft.uses() : typesUsedBy(this.#usable(draft));
      for (const each of used) if (!this.#empty.has(each) && enters(this.#drafts.get(each) ?? {})) reached.add(each);
    }
    return reached;
  }

  #isEmpty(type: GraphQLNamedType): boolean {
    const draft = this.#drafts.get(type);
    if (!draft || isLeafType(type)) return false;
    if (this.#isWhole(draft)) return draft.fields().length === 0;
    const lacksRequired = draft.isInput && draft.fields().some((field) => this.#isMissed(field));
    return lacksRequired || this.#usable(draft).length === 0;
  }

  #isMissed({ type }: { type: GraphQLType }): boolean {
    return isNonNullType(type) && !this.#has(type);
  }

  /** Most types use none that is left out, and need no look at each field. */
  #isWhole(draft: TypeDraft): boolean {
    return this.#empty.size === 0 || !draft.uses().some((type) => this.#empty.has(type));
  }

  #usable<F extends NamedField>(draft: TypeDraft<F>): readonly F[] {
    if (this.#isWhole(draft)) return draft.fields();
    return draft
      .fields()
      .filter((field) => this.#has(field.type) && !argumentsOf(field).some((each) => this.#isMissed(each)));
  }

  #kept<F extends NamedField>(draft: TypeDraft<F>): Record<string, F> {
    const isWhole = this.#isWhole(draft);
    // With a prototype, V8 would make a hidden class for each field of each type.
    const kept: Record<string, F> = Object.create(null);
    for (const field of this.#usable(draft)) kept[field.name] = isWhole ? field : this.#withUsableArguments(field);
    return kept;
  }

  #withUsableArguments<F extends NamedField>(field: F): F {
    if (!("args" in field)) return field;
    const args = Object.entries(field.args ?? {}).filter(([, each]) => this.#has(each.type));
    return { ...field, args: Object.fromEntries(args) };
  }
}

function typesUsedBy(fields: readonly NamedField[]): GraphQLNamedType[] {
  const types = new Set<GraphQLNamedType>();
  for (const field of fields) {
    types.add(getNamedType(field.type));
    for (const { type } of argumentsOf(field)) types.add(getNamedType(type));
  }
  return [...types];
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
