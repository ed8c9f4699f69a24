import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { CallNode, ClassNode, ModuleNode, Node } from "@ruby/prism";
import { underscore } from "inflected";
import type { RubyLine } from "../draft.js";
import { closureOf, evaluate } from "./evaluate.js";
import { decodeText, excerpt, parseRuby, placeOf, prism, statementsOf, Unparsable } from "./parse.js";
import { SourceIndex } from "./source-index.js";
import { type LexicalScope, RubyModule, Unknown, type Value } from "./values.js";

const NOT_CODE = /^app\/(assets|javascript|views)(\/|$)/;

/** The classes, modules, constants and methods of a Ruby project. Nothing in it is run. */
export class Program {
  readonly top = new RubyModule("", undefined, (name) => this.#autoload(name));
  /** Classes with a superclass, in the order in which they were read. */
  readonly classes = new Set<RubyModule>();
  readonly textMethods = new Map<string, (text: string) => string>();
  readonly #files = new Map<string, readonly Node[]>();
  readonly #sought = new Set<string>();
  #sources: SourceIndex | undefined;

  constructor(
    private readonly root: string,
    /** The folders in which a constant's file is sought, by its name. */
    private readonly loadPaths: readonly string[],
    private readonly onUnreadable: (place: RubyLine, reason: string) => void,
  ) {}

  /** The Ruby files under a folder, relative to the root. */
  filesUnder(folder: string): string[] {
    if (!statSync(join(this.root, folder), { throwIfNoEntry: false })?.isDirectory()) return [];
    const paths = readdirSync(join(this.root, folder), { recursive: true, encoding: "utf8" });
    return paths
      .map((path) => posix.join(folder, path.replaceAll("\\", "/")))
      .filter((path) => /(^|\/)[^./][^/]*\.rb$/.test(path))
      .sort();
  }

  /** A file's text, or nothing where there is no such file. */
  text(file: string): string | undefined {
    const path = join(this.root, file);
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? decodeText(readFileSync(path)) : undefined;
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
    return { file, nesting: [this.top], self: this.top, locals: new Map(), textMethods: this.textMethods };
  }

  /** Reads Ruby that is in no file. `label` stands where a file's name would. */
  define(label: string, source: string): void {
    this.#index(parseRuby(new TextEncoder().encode(source)), this.contextOf(label));
  }

  /** The class or module with a full name. */
  find(name: string): RubyModule | undefined {
    let found: Value | undefined = this.top;
    for (const part of name.split("::")) found = found instanceof RubyModule ? found.ownConstant(part) : undefined;
    return found instanceof RubyModule ? found : undefined;
  }

  /** The files, in any folder, whose paths end in a constant's name. */
  filesNamed(constant: string): readonly string[] {
    return this.#sourceIndex.filesNamed(constant);
  }

  get #sourceIndex(): SourceIndex {
    this.#sources ??= new SourceIndex(
      this.loadPaths,
      [...this.loadPaths, "config/initializers"]
        .filter((folder) => !NOT_CODE.test(folder))
        .flatMap((folder) => this.filesUnder(folder)),
    );
    return this.#sources;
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
    const sources = this.#sourceIndex;
    const exact = sources.filesAt(name);
    for (const file of exact) this.load(file);
    if (exact.length > 0) return;
    // Zeitwerk makes a module of a folder. Failing that, the app may load from folders of its own choice.
    if (sources.hasFolder(name)) name.split("::").reduce((namespace, part) => namespace.child(part), this.top);
    else for (const file of sources.filesNamed(name)) if (this.#opens(file, name)) this.load(file);
  }

  /** Whether a file starts a constant's definition at its top level. */
  #opens(file: string, constant: string): boolean {
    return new RegExp(`^(class|module) +(::)?${constant.replace(/::.*/, "")}\\b`, "m").test(this.text(file) ?? "");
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
        this.#index(constantWritesIn(node.value), context);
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

/** The constants that a list assigns on the way: `ROLES = [ADMIN = "admin"]`. */
function constantWritesIn(node: Node): Node[] {
  if (node instanceof prism.ConstantWriteNode) return [node];
  return node instanceof prism.BlockNode ? [] : node.compactChildNodes().flatMap(constantWritesIn);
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
