import type { Difference } from "../draft.js";
import type { Declaration } from "./declarations.js";

interface MacroEffect {
  readonly reason: string;
  readonly difference?: Difference;
}

/** Calls that add Ruby methods or are read elsewhere, and change no stored row and no query. */
const HARMLESS = new RegExp(
  `^(${[
    "(c|m|thread_c|thread_m)?attr_(reader|writer|accessor)",
    "private\\w*|protected|public\\w*|module_function|require\\w*|autoload|freeze|using",
    "alias_(method|attribute)|define_(method|singleton_method|model_callbacks)|delegate\\w*|def_delegators?|class_attribute",
    "attribute_method_(prefix|suffix|affix)",
    "accepts_nested_attributes_for|store_accessor|query_constraints|primary_abstract_class|generates_token_for",
    "to_param|paginates_per|max_paginates_per|strict_loading\\w*|ransack\\w*|pg_search_scope|memoize",
    "(abstract_class|table_name\\w*|primary_key|inheritance_column|ignored_columns\\+?|locking_column|lock_optimistically)=",
    "(record_timestamps|belongs_to_required_by_default|pluralize_table_names|store_full_\\w+|sequence_name)=",
    "(implicit_order_column|filter_attributes\\+?|per_page|strict_loading\\w*|attributes_for_inspect)=",
  ].join("|")})$`,
);

const HARMLESS_MODULES =
  /^(include|extend|prepend) (::)?(Comparable|Enumerable|Forwardable|Action(View|Dispatch)::.*|ActiveModel::.*|ActiveSupport::.*|Rails\..*)$/;

const EFFECTS: readonly (readonly [RegExp, MacroEffect])[] = [
  [/^after_(initialize|find)$/, { reason: "a callback runs Ruby", difference: "reads" }],
  [/^(before|after|around)_\w+$|^set_callback$/, { reason: "a callback runs Ruby", difference: "writes" }],
  [/^validate$|^validates_(with|each)$/, { reason: "a custom validation runs Ruby", difference: "writes" }],
  [
    /^(normalizes|has_secure_password|has_secure_token|devise)$/,
    { reason: "it sets columns in Ruby", difference: "writes" },
  ],
  [/^acts_as_paranoid$/, { reason: "a delete removes the row instead of marking it", difference: "writes" }],
  [/^attr_readonly$/, { reason: "a column cannot be read-only for updates alone", difference: "writes" }],
  [/^(serialize|store|composed_of)$/, { reason: "the column is served as it is stored", difference: "reads" }],
  [/^(has_(one|many)_attached|has_rich_text)$/, { reason: "the models behind it are Rails' own and not the app's" }],
  [/^(acts_as_tenant|multi_tenant)$/, { reason: "it comes from a gem, and adds a default scope", difference: "reads" }],
  [/^(connects_to|establish_connection)$/, { reason: "every model is served from one database", difference: "reads" }],
];

/** Why a call that is not translated may matter. Nothing where it cannot. */
export function effectOf({ macro, what }: Declaration): MacroEffect | undefined {
  if (HARMLESS.test(macro) || HARMLESS_MODULES.test(what)) return undefined;
  const unknown: MacroEffect = {
    reason: `${macro === "include" ? "the module" : `\`${macro}\``} is not defined in the app, and may add callbacks or scopes`,
    difference: "writes",
  };
  return EFFECTS.find(([pattern]) => pattern.test(macro))?.[1] ?? unknown;
}
