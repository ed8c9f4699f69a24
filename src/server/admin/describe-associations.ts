import { getNamedType, isInputObjectType } from "graphql";
import type { Association, Model } from "../../model/catalog.js";
import { isA } from "../../model/hierarchy.js";
import { foreignKeyOf, heldColumns, parentHops } from "../../model/hops.js";
import { inWords } from "./guesses.js";
import type { AdminAssociation } from "./manifest.js";
import type { View } from "./view.js";

export function describeAssociations(view: View, model: Model): AdminAssociation[] {
  const associations = view.associationsOf(model);
  return associations.map((association) => {
    const { publicName, description, declaredAs, many, link, dependent } = association;
    return {
      name: publicName,
      title: inWords(publicName),
      description,
      macro: declaredAs.macro,
      many,
      targets: view.targetsOf(association).map(({ name }) => name),
      isUnion: association.union !== undefined,
      heldBy: link?.heldBy,
      pairs: pairsOf(view, model, association),
      inverse: inverseOf(view, model, association),
      through: declaredAs.through.flatMap((step) => associations.find(({ name }) => name === step)?.publicName ?? []),
      isRecursive: declaredAs.recursive,
      isScoped:
        (many && association.limit !== undefined) ||
        association.paths.some(({ hops }) => hops.some(({ scopes }) => scopes.length > 0)),
      picksOne: !many && link?.heldBy === "target" && association.paths.some(({ order }) => order.length > 0),
      hasConnection: many && `${publicName}Connection` in view.partsOf(model).fields,
      verbs: verbsOf(view, model, association),
      isRequired:
        association.required ||
        parentHops(association).some((hop) =>
          foreignKeyOf(hop).every(({ notNull, hasDefault }) => notNull && !hasDefault),
        ),
      dependent,
    };
  });
}

/** None unless the caller sees them all. */
function pairsOf(view: View, model: Model, association: Association): AdminAssociation["pairs"] {
  const { link } = association;
  const hops = link?.heldBy === "target" ? [link.hop] : parentHops(association);
  const hop = hops.find(({ target }) => view.models.has(target));
  const pairs = hop?.pairs.flatMap(({ ownerKey, targetKey }) => {
    const [owner, target] = [view.nameOf(model, ownerKey), view.nameOf(hop.target, targetKey)];
    return owner && target ? { owner, target } : [];
  });
  return pairs && pairs.length === hop?.pairs.length ? pairs : [];
}

function inverseOf(view: View, model: Model, { link }: Association): string | undefined {
  if (link?.heldBy !== "target") return undefined;
  const key = foreignKeyOf(link.hop);
  const held = heldColumns(link.hop);
  return view
    .associationsOf(link.hop.target)
    .find((candidate) =>
      parentHops(candidate).some(
        (hop) =>
          (isA(model, hop.target) || isA(hop.target, model)) &&
          hop.pairs.length === key.length &&
          heldColumns(hop).every((column) => held.includes(column)),
      ),
    )?.publicName;
}

function verbsOf(view: View, model: Model, association: Association): string[] {
  const { inputs } = view.partsOf(model);
  const [input] = (["update", "create"] as const).flatMap((action) =>
    view.rights.may(action, model) ? (inputs[action]?.getFields()[association.publicName] ?? []) : [],
  );
  const nested = getNamedType(input?.type);
  if (!isInputObjectType(nested)) return [];
  const isEmbedded = association.link?.heldBy === "document";
  return association.verbs.filter(
    (verb) => (isEmbedded || verb in nested.getFields()) && view.rights.mayUse(verb, association),
  );
}
