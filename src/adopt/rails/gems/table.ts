import { textOf } from "../../ruby/read-values.js";
import { Unknown, type Value } from "../../ruby/values.js";
import { noteSerialized, translateAttribute, translateStoreAccessor } from "./attributes.js";
import * as declared from "./declared-associations.js";
import type { MacroEntry, Omission } from "./entry.js";
import { reportLoadCallback } from "./load-callbacks.js";
import { translateNormalizes } from "./normalizes.js";
import { translateActsAsList, translatePositioned } from "./ordered.js";
import { translatePgSearch } from "./search.js";
import { markEncrypted, markSecureToken, translateSecureToken } from "./secret-columns.js";
import { discardScopes, paranoidScopes, translateDiscard, translateParanoid } from "./soft-delete.js";
import { prepareStates, translateStates } from "./states.js";
import {
  actsAsTree,
  ancestry,
  closureTree,
  nestedSet,
  STALE_HIERARCHIES,
  translateActsAsTree,
  translateTree,
} from "./trees.js";

const anyOf = (...names: string[]): RegExp => new RegExp(`^(${names.join("|")})$`);
const writes = (reason: string): Omission => ({ reason, difference: "writes" });

/**
 * Every macro but Rails' associations, scopes, enums and validations. The first entry that matches counts.
 */
export const MACROS: readonly MacroEntry[] = [
  // Secrets
  { matches: anyOf("encrypts"), prepare: markEncrypted },
  { matches: anyOf("has_secure_token"), prepare: markSecureToken, translate: translateSecureToken },
  { matches: anyOf("has_secure_password", "devise"), omits: writes("it sets columns in Ruby") },
  { matches: anyOf("has_encrypted", "attr_encrypted", "blind_index"), omits: writes("it needs the app's keys") },

  // Soft deletes
  {
    matches: anyOf("include Discard::Model"),
    expand: () => `scope :kept, -> { undiscarded }\n${discardScopes(["discarded_at"])}`,
    translate: translateDiscard,
  },
  { matches: anyOf("discard_column="), expand: discardScopes },
  { matches: anyOf("acts_as_paranoid"), expand: paranoidScopes, translate: translateParanoid },

  // Lists and trees
  { matches: anyOf("acts_as_list"), translate: translateActsAsList },
  { matches: anyOf("positioned"), translate: translatePositioned },
  { matches: anyOf("acts_as_tree"), expand: actsAsTree, translate: translateActsAsTree },
  {
    matches: anyOf("has_closure_tree"),
    expand: closureTree,
    translate: translateTree,
    omits: STALE_HIERARCHIES,
  },
  {
    matches: anyOf("acts_as_nested_set"),
    expand: nestedSet,
    translate: translateTree,
    omits: writes("its associations are translated, but its left and right bounds are not kept up to date"),
  },
  {
    matches: anyOf("has_ancestry"),
    expand: ancestry,
    omits: writes("a path column is no key for parent and children to follow, and it is not kept up to date"),
  },

  // Search and states
  { matches: anyOf("pg_search_scope"), translate: translatePgSearch, onlyQueries: true },
  {
    matches: anyOf("aasm", "state_machine", "workflow", "enumerize"),
    prepare: prepareStates,
    translate: translateStates,
  },

  // Attributes
  { matches: anyOf("attribute"), translate: translateAttribute },
  { matches: anyOf("normalizes"), translate: translateNormalizes },
  { matches: anyOf("store_accessor"), translate: translateStoreAccessor, onlyQueries: true },
  { matches: anyOf("serialize", "store"), translate: noteSerialized },
  { matches: anyOf("attr_readonly"), omits: writes("a column cannot be read-only for updates alone") },
  { matches: anyOf("mount_uploaders?", "has_attached_file"), omits: writes("its files are stored by Ruby") },

  // Gems with tables of their own
  {
    matches: anyOf("has_paper_trail"),
    expand: declared.paperTrail,
    omits: writes("no version is recorded"),
  },
  {
    matches: anyOf("audited"),
    expand: declared.audited,
    omits: writes("no audit is recorded"),
  },
  { matches: anyOf("has_associated_audits"), expand: declared.associatedAudits },
  { matches: anyOf("friendly_id"), expand: declared.friendlyId, translate: declared.reportSlugs },
  { matches: anyOf("acts_as_taggable(_on)?"), expand: (args) => declared.taggable(args, false) },
  { matches: anyOf("acts_as_ordered_taggable(_on)?"), expand: (args) => declared.taggable(args, true) },
  { matches: anyOf("acts_as_tagger"), expand: declared.tagger },
  { matches: anyOf("rolify"), expand: declared.rolify },
  { matches: anyOf("resourcify"), expand: declared.resourcify },
  { matches: anyOf("include PublicActivity::(Model|Common)"), expand: declared.publicActivity },
  { matches: anyOf("tracked"), omits: writes("no activity is recorded") },
  // An attachment gets here only if it could not be read as associations.
  { matches: anyOf("has_(one|many)_attached", "has_rich_text"), omits: writes("its name or options need Ruby") },

  // Ruby that runs on a read or a write
  { matches: anyOf("after_(initialize|find)"), translate: reportLoadCallback },
  { matches: anyOf("(before|after|around)_\\w+", "set_callback"), omits: writes("a callback runs Ruby") },
  { matches: anyOf("validate", "validates_(with|each)"), omits: writes("a custom validation runs Ruby") },
  { matches: anyOf("searchkick", "meilisearch", "multisearchable"), omits: writes("its index is not kept up to date") },
  {
    matches: anyOf("acts_as_tenant", "multi_tenant"),
    expand: declared.tenant,
    hidesRows: true,
    omits: writes("a new row is not given its tenant"),
  },

  // Ruby methods, and settings that are read elsewhere
  {
    matches: anyOf(
      "(c|m|thread_c|thread_m)?attr_(reader|writer|accessor)",
      "private\\w*|protected|public\\w*|module_function|require\\w*|autoload|freeze|using|(undef|remove)_method",
      "alias_(method|attribute)|define_(method|singleton_method|model_callbacks)|delegate\\w*|def_delegators?",
      "class_attribute|attribute_method_(prefix|suffix|affix)|composed_of|to_param|strict_loading\\w*",
      "accepts_nested_attributes_for|query_constraints|primary_abstract_class|generates_token_for",
      "(abstract_class|table_name\\w*|primary_key|inheritance_column|ignored_columns\\+?|locking_column)=",
      "(lock_optimistically|record_timestamps|belongs_to_required_by_default|pluralize_table_names|store_full_\\w+)=",
      "(sequence_name|implicit_order_column|filter_attributes\\+?|strict_loading\\w*|attributes_for_inspect)=",
      "include (Comparable|Enumerable|Forwardable|Memoist|MemoWise)|memoize|memo_wise",
      "include (Action(View|Dispatch)::|Active(Model|Support)::|Rails\\.|GlobalID::|\\w+Helper$).*",
    ),
  },
  // Modules that do nothing until their macro is called
  {
    matches: anyOf(
      "include (AASM|Workflow(Activerecord)?|Enumerize|FriendlyId|PgSearch(::Model)?|ActsAsTree|MeiliSearch::Rails)",
      "include (Active(Record|Model)::Transitions|Geocoder::Model::ActiveRecord|Ahoy::QueryMethods)",
      "workflow_column|scopify",
    ),
  },
  // Presentation: forms, pages, broadcasts, money, public ids and exports
  {
    matches: anyOf(
      "ransack\\w*|has_ransackable_associations|filterrific|(max_)?paginates_per|max_pages|per_page=",
      "broadcasts\\w*|include Turbo::Broadcastable|decorates\\w*|include Draper::.*|human_attribute_name",
      "monetize|register_currency|hashid_config|include Hashid::Rails|has_prefix_id|acts_as_hashids",
      "comma|acts_as_api|api_accessible|gravtastic|include Gravtastic|rails_admin|include CanCan::Ability",
    ),
  },
];

export function entryFor(macro: string, args: () => readonly Value[]): MacroEntry {
  const [module] = macro === "include" ? args() : [];
  const source = module instanceof Unknown ? module.source.replace(/^::/, "") : textOf(module);
  const called = source === undefined ? macro : `include ${source}`;
  const subject = macro === "include" ? "the module" : `\`${macro}\``;
  return (
    MACROS.find(({ matches }) => matches.test(called)) ?? {
      matches: /^/,
      omits: writes(`${subject} is not defined in the app, and may add callbacks or scopes`),
    }
  );
}
