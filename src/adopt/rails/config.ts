import type { CallNode, Node } from "@ruby/prism";
import type { SchemaDraft } from "../draft.js";
import { argumentsOf } from "../ruby/evaluate.js";
import { excerpt, placeOf, prism } from "../ruby/parse.js";
import type { Program } from "../ruby/program.js";
import { asText, asTexts, attempt, refuse, Untranslatable } from "../ruby/read-values.js";
import { toJavaScript } from "../ruby/regexp.js";
import { RubyRegexp, Unknown, type Value } from "../ruby/values.js";
import { Inflections } from "./inflections.js";

/** What an app's `config` folder says about its models. */
export interface Config {
  readonly inflections: Inflections;
  /** Defaults for the class attributes of every model, such as `table_name_prefix`. */
  readonly settings: Map<string, Value>;
  /** ActiveRecord's major and minor version, where Gemfile.lock or `load_defaults` tells it. */
  version: number | undefined;
  /** The text of database.yml. */
  readonly databases: string;
}

const SETTINGS = [
  "belongs_to_required_by_default",
  "pluralize_table_names",
  "table_name_prefix",
  "table_name_suffix",
  "store_full_sti_class",
  "store_full_class_name",
  "record_timestamps",
  "lock_optimistically",
  "default_timezone",
];
const RELEVANT = new RegExp(["inflections", "load_defaults", ...SETTINGS].join("|"));

export function readConfig(program: Program, draft: SchemaDraft): Config {
  const locked = /^ +activerecord \((\d+\.\d+)/m.exec(program.text("Gemfile.lock") ?? "")?.[1];
  const config: Config = {
    inflections: new Inflections(),
    settings: new Map(),
    databases: program.text("config/database.yml")?.replaceAll("\r", "") ?? "",
    version: locked ? Number(locked) : undefined,
  };
  // An app that never calls `load_defaults` keeps Rails 4's optional belongs_to.
  config.settings.set("belongs_to_required_by_default", program.text("config/application.rb") === undefined);
  for (const file of [
    "config/application.rb",
    "config/environments/production.rb",
    ...program.filesUnder("config/initializers"),
  ]) {
    if (!file.includes("inflect") && !RELEVANT.test(program.text(file) ?? "")) continue;
    const visit = (node: Node, inInflections: boolean): void => {
      let inside = inInflections;
      if (node instanceof prism.CallNode) {
        const args = () => argumentsOf(node, program.contextOf(file));
        attempt(
          () => (inside ? inflect(node, args(), config.inflections) : configure(node, args, config)),
          (reason) => draft.skip(excerpt(node), reason, placeOf(node, file)),
        );
        inside ||= isEnglishInflections(node);
      }
      for (const child of node.compactChildNodes()) visit(child, inside);
    };
    for (const node of program.load(file)) visit(node, false);
  }
  return config;
}

function isEnglishInflections(node: CallNode): boolean {
  const [locale] = node.arguments_?.arguments_ ?? [];
  return node.name === "inflections" && (!locale || /^\W+en\W?$/.test(excerpt(locale)));
}

function configure(node: CallNode, args: () => Value[], config: Config): void {
  const setting = node.name.replace(/=$/, "");
  if (node.name !== "load_defaults" && !(node.isAttributeWrite() && SETTINGS.includes(setting))) return;
  const [value = null] = args();
  if (node.name === "load_defaults") {
    // It has existed since 5.1, so an app that passes its own version gets a required belongs_to.
    const version = value instanceof Unknown ? config.version : Number(value);
    config.version ??= version;
    config.settings.set("belongs_to_required_by_default", (version ?? 5) >= 5);
  } else if (value instanceof Unknown) {
    refuse(value, "a fixed value");
  } else if (setting === "default_timezone" && asText(value) !== "utc") {
    throw new Untranslatable("times in columns without a zone are always read and written as UTC");
  } else {
    config.settings.set(setting, value);
  }
}

function inflect(node: CallNode, args: Value[], inflections: Inflections): void {
  const [first, second] = args;
  if (node.name === "irregular") {
    inflections.irregular(asText(first), asText(second));
  } else if (node.name === "uncountable") {
    for (const word of asTexts(args)) inflections.uncountable(word);
  } else if (node.name === "acronym") {
    inflections.acronyms.set(asText(first).toLowerCase(), asText(first));
  } else if (node.name === "plural" || node.name === "singular") {
    const pattern = first instanceof RubyRegexp ? toJavaScript(first) : asText(first);
    inflections[`${node.name}s`].unshift([
      pattern,
      asText(second)
        .replaceAll("$", "$$$$")
        .replace(/\\(\d)/g, "$$$1"),
    ]);
  } else if (node.name === "clear") {
    throw new Untranslatable("Rails' own inflections cannot be removed");
  }
}
