import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { CallNode, ClassNode, ModuleNode, Node } from "@ruby/prism";
import { underscore } from "inflected";
import type { RubyLine } from "../draft.js";
import { closureOf, evaluate } from "./evaluate.js";
import { excerpt, parseRuby, placeOf, prism, statementsOf, Unparsable } from "./parse.js";
import { type LexicalScope, RubyModule, Unknown, type Value } from "./values.js";

/** The classes, modules, constants and methods of a Ruby project. Nothing in it is run. */
export class Program {
  readonly top = new RubyModule("", undefined, (name) => this.#autoload(name));
  /** Classes with a superclass, in the order in which they were read. */
  readonly classes = new Set<RubyModule>();
  readonly #files = new Map<string, readonly Node[]>();
  readonly #sought = new Set<string>();

  constructor(
    private readonly root: string,
    /** The folders in which a constant's file is sought, by its name. */
    private readonly loadPaths: readonly string[],
    private readonly onUnreadable: (place: RubyLine, reason: string) => void,
  ) {}

  /** The Ruby files under a folder, relative to the root. */
  filesUnder(folder: string): string[] {
    if (!existsSync(join(this.root, folder))) return [];
    const paths = readdirSync(join(this.root, folder), { recursive: true, encoding: "utf8" });
    return paths
      .map((path) => posix.join(folder, path.replaceAll("\\", "/")))
      .filter((path) => /(^|\/)[^./][^/]*\.rb$/.test(path))
      .sort();
  }

  /** A file's text, or nothing where there is no such file. */
  text(file: string): string | undefined {
    const path = join(this.root, file);
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "utf8") : undefined;
  }

  /** Reads a file, once, and gives its statements. One that cannot be read is reported and has none. */
  load(file: string): readonly Node[] {
    let statements = this.#files.get(file);
    if (!statements) {
      statements = this.#parse(file);
      this.#files.set(file, statements);
      this.#index(statements, this.contextOf(file));
    }
    return statements;
  }

  contextOf(file: string): LexicalScope {
    return { file, nesting: [this.top], self: this.top, locals: new Map() };
  }

  #parse(file: string): readonly Node[] {
    try {
      return parseRuby(readFileSync(join(this.root, file)));
    } catch (error) {
      if (error instanceof Unparsable) {
        this.onUnreadable({ file, line: error.line }, error.message);
      } else {
        this.onUnreadable({ file, line: 1 }, `it cannot be read (${error instanceof Error ? error.message : error})`);
      }
      return [];
    }
  }

  #autoload(name: string): void {
    if (this.#sought.has(name)) return;
    this.#sought.add(name);
    for (const folder of this.loadPaths) {
      const file = `${folder}/${pathOf(name)}.rb`;
      if (existsSync(join(this.root, file))) this.load(file);
    }
  }

  #index(statements: readonly Node[], context: LexicalScope, singleton = false): void {
    const [scope] = context.nesting;
    for (const node of statements) {
      if (node instanceof prism.ClassNode || node instanceof prism.ModuleNode) {
        this.#open(node, context);
      } else if (node instanceof prism.SingletonClassNode) {
        this.#index(statementsOf(node.body), context, true);
      } else if (node instanceof prism.ConstantWriteNode || node instanceof prism.ConstantOrWriteNode) {
        scope.constants.set(node.name, lazily(node.value, context));
      } else if (node instanceof prism.DefNode) {
        (singleton || node.receiver ? scope.classMethods : scope.methods).set(node.name, closureOf(node, context));
      } else if (node instanceof prism.CallNode && !node.receiver) {
        this.#indexCall(node, context);
      }
    }
  }

  #indexCall(node: CallNode, context: LexicalScope): void {
    const [scope] = context.nesting;
    const args = node.arguments_?.arguments_ ?? [];
    const inner = node.block instanceof prism.BlockNode ? statementsOf(node.block.body) : [];
    if (node.name === "include" || node.name === "prepend") {
      scope.includes.push(...args.map((it) => lazily(it, context)));
    } else if (node.name === "extend") {
      scope.extends.push(...args.map((it) => lazily(it, context)));
    } else if (node.name === "included") {
      this.#index(inner, context);
    } else if (node.name === "class_methods") {
      this.#index(inner, context, true);
    }
  }

  #open(node: ClassNode | ModuleNode, outer: LexicalScope): void {
    const opened = this.#moduleAt(node.constantPath, outer);
    const context: LexicalScope = { ...outer, nesting: [opened, ...outer.nesting], self: opened };
    if (node instanceof prism.ClassNode && node.superclass && !opened.superclass) {
      opened.superclass = lazily(node.superclass, outer, opened);
      opened.place = placeOf(node, outer.file);
      this.classes.add(opened);
    }
    opened.bodies.push({ statements: statementsOf(node.body), context });
    this.#index(statementsOf(node.body), context);
  }

  #moduleAt(path: Node, context: LexicalScope): RubyModule {
    const written = path.location.slice();
    const [first = "", ...rest] = written.replace(/^::/, "").split("::");
    // The `A` of `class A::B` may be in a file not yet read, or be only a folder.
    const holdsFirst = (scope: RubyModule) =>
      scope.constants.has(first) || context.file.includes(`/${pathOf(`${scope.name}::${first}`)}/`);
    const scope = written.startsWith("::")
      ? this.top
      : rest.length === 0
        ? context.nesting[0]
        : context.nesting.find(holdsFirst);
    return rest.reduce((namespace, name) => namespace.child(name), (scope ?? this.top).child(first));
  }
}

function pathOf(constant: string): string {
  return underscore(constant).replaceAll("::", "/");
}

/** `defining` is the class whose superclass this is: in `module A; class B < B`, the second `B` is an outer one. */
function lazily(node: Node, context: LexicalScope, defining?: RubyModule): () => Value {
  let value: Value | undefined;
  return () => {
    if (value === undefined) {
      // What a definition finds when it refers to itself.
      value = new Unknown(excerpt(node));
      const [, next, ...outer] = context.nesting;
      const found = evaluate(node, context);
      if (found !== defining) value = found;
      else if (next) value = evaluate(node, { ...context, nesting: [next, ...outer] });
    }
    return value;
  };
}
