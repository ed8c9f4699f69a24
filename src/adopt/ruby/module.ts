import type { Node } from "@ruby/prism";
import type { Place } from "../draft.js";
import type { Closure, Context, Value } from "./values.js";

/** A Ruby class or module, gathered from every file that opens it. */
export class RubyModule {
  /** The statements of each opening. */
  readonly bodies: { readonly statements: readonly Node[]; readonly context: Context }[] = [];
  /** Each is worked out when it is first needed, so the order in which files are read does not matter. */
  readonly constants = new Map<string, () => Value>();
  readonly methods = new Map<string, Closure>();
  readonly classMethods = new Map<string, Closure>();
  readonly includes: (() => Value)[] = [];
  readonly extends: (() => Value)[] = [];
  superclass: (() => Value) | undefined;
  place: Place | undefined;
  /** Answers the class methods that a framework supplies, such as `table_name`. */
  reflect: ((method: string) => Value | undefined) | undefined;

  constructor(
    readonly name: string,
    readonly namespace: RubyModule | undefined,
    /** Reads the file that would define a constant, given its full name. */
    private readonly autoload: (name: string) => void,
  ) {}

  get shortName(): string {
    return this.name.replace(/.*::/, "");
  }

  get parent(): RubyModule | undefined {
    const parent = this.superclass?.();
    return parent instanceof RubyModule ? parent : undefined;
  }

  /** The class or module of that name directly inside this one, made if need be. */
  child(shortName: string): RubyModule {
    const known = this.constants.get(shortName)?.();
    if (known instanceof RubyModule) return known;
    const child = new RubyModule(this.#qualify(shortName), this, this.autoload);
    this.constants.set(shortName, () => child);
    return child;
  }

  /** Itself, what it includes, and then the same for its superclass. */
  ancestors(found = new Set<RubyModule>()): Set<RubyModule> {
    if (found.has(this)) return found;
    found.add(this);
    for (const included of modulesOf(this.includes).reverse()) included.ancestors(found);
    return this.parent?.ancestors(found) ?? found;
  }

  ownConstant(name: string): Value | undefined {
    if (!this.constants.has(name)) this.autoload(this.#qualify(name));
    return this.constants.get(name)?.();
  }

  constant(name: string): Value | undefined {
    return this.constants.get(name)?.() ?? firstOf(this.ancestors(), (ancestor) => ancestor.ownConstant(name));
  }

  method(name: string): Closure | undefined {
    return firstOf(this.ancestors(), (ancestor) => ancestor.methods.get(name));
  }

  classMethod(name: string): Closure | undefined {
    return firstOf(this.ancestors(), (ancestor) => {
      const concern = ancestor.constants.get("ClassMethods");
      const sources = modulesOf(concern ? [...ancestor.extends, concern] : ancestor.extends);
      return ancestor.classMethods.get(name) ?? firstOf(sources, (source) => source.method(name));
    });
  }

  #qualify(name: string): string {
    return this.name ? `${this.name}::${name}` : name;
  }
}

/** Ruby's look-up of a bare constant: the enclosing scopes, the ancestors of the innermost, then the top level. */
export function lookUpConstant(name: string, nesting: Context["nesting"]): Value | undefined {
  const lexical = firstOf(nesting.slice(0, -1), (scope) => scope.ownConstant(name));
  return lexical ?? nesting[0].constant(name) ?? nesting.at(-1)?.ownConstant(name);
}

function modulesOf(references: readonly (() => Value)[]): RubyModule[] {
  return references.map((reference) => reference()).filter((value) => value instanceof RubyModule);
}

export function firstOf<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
