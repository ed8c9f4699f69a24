import type { Application } from "./application.js";
import { scopeCalls } from "./named-scopes.js";
import type { Reflection } from "./reflection.js";
import type { ScopeOrderTerm } from "./relation-parts.js";
import { defaultScopeOf } from "./scopes.js";

/** Rails sorts a through by the default order of the model in the middle too, before the association's `own`. */
export function middleOrder(
  app: Application,
  reflection: Reflection,
  own: readonly ScopeOrderTerm[],
): readonly ScopeOrderTerm[] {
  const { through, declaration } = reflection;
  const terms = through?.many ? defaultScopeOf(app, through.target).order : [];
  if (terms.length === 0 || (own.length === 0 && terms.every(({ by }) => "property" in by))) return terms;
  reflection.owner.model.omit(
    { ...declaration, what: `sorting ${reflection.name} by the default order of ${through?.name}` },
    "here the join table sorts last, and by its columns alone",
    "reads",
  );
  return [];
}

/** Whether a through takes an order from the associations that it is made of. */
export function inheritsOrder(app: Application, { through, source }: Reflection): boolean {
  return [through, source].some(
    (part) => part && (sorts(app, part) || hasSortedMiddle(app, part) || inheritsOrder(app, part)),
  );
}

/** Tells of an order that Rails takes from inside a through, and that here would come later or not at all. */
export function noteOtherOrder(app: Application, reflection: Reflection, isSorted: boolean): void {
  const { through, source, owner, field } = reflection;
  if (!through || !source) return;
  const note = (by: string) =>
    app.draft.notices.push(`${owner.model.name}.${field} may sort unlike Rails, which also sorts it by ${by}.`);
  if (through.many && source.belongsTo && sorts(app, source)) note(`the order of ${source.field}`);
  const isOvertaken = (part: Reflection) => isSorted || (part === through && sorts(app, source));
  const nested = [through, source].find((part) => hasSortedMiddle(app, part) && isOvertaken(part));
  if (nested) note(`the default order of a model that ${nested.field} goes through`);
}

function sorts(app: Application, reflection: Reflection): boolean {
  return scopeCalls(app, reflection, /^(re)?order$/);
}

/** Whether a model on a through's way, at any depth, has a default order. */
function hasSortedMiddle(app: Application, { through, source }: Reflection): boolean {
  if (!through || !source) return false;
  if (through.many && defaultScopeOf(app, through.target).order.length > 0) return true;
  return hasSortedMiddle(app, through) || hasSortedMiddle(app, source);
}
