import type { Access, AccessRule, ScopeWhere } from "../declare/filters.js";
import type { Untyped } from "../declare/typing.js";
import { anyObject, boolean, either, options, orOff, syncFunction } from "./kinds.js";
import { isAsync, type OptionShape } from "./shape.js";

/** What it holds is checked when it is read, against its model. */
export const scopeWhere: OptionShape<ScopeWhere<Untyped, string>> = orOff(either(anyObject, syncFunction));

export const rule: OptionShape<AccessRule<Untyped, string>> = {
  ...either(boolean, syncFunction),
  complain(value) {
    if (isAsync(value)) return { remedy: "A rule cannot wait. Load what it needs in the app's `context` function." };
    if (value === null)
      return { cause: "a rule is null.", remedy: "Check its import. To grant nothing, write `false`." };
    return {
      cause: "a rule is a boolean or a function of the context.",
      remedy: "Write a condition as `() => ({ ... })`.",
    };
  },
};

export const access: OptionShape<Access<Untyped, string>> = {
  ...options<Access<Untyped, string>>({ read: rule, write: rule, create: rule, update: rule, delete: rule }),
  expected: "a rule for each action, such as `{ read: rule, write: false }`",
};
