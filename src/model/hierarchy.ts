import type { Model } from "./catalog.js";

export function baseOf(model: Model): Model {
  return model.parent ? baseOf(model.parent) : model;
}

/** The model and those it extends, nearest first. */
export function ancestry(model: Model): Model[] {
  return model.parent ? [model, ...ancestry(model.parent)] : [model];
}

/** The model and all its subtypes: every type that one of its rows can have. */
export function family(model: Model): Model[] {
  return [model, ...model.subtypes.flatMap(family)];
}

export function isA(model: Model, ancestor: Model): boolean {
  return model === ancestor || (model.parent !== undefined && isA(model.parent, ancestor));
}

/** The type of a row of `model`, from its inheritance column. A value that names no subtype means the model itself. */
export function typeOfRow(model: Model, stored: string | null | undefined): Model {
  if (stored === null || stored === undefined || model.subtypes.length === 0) return model;
  return family(model).find((each) => storedTypes(each).includes(stored)) ?? model;
}

/** What the inheritance column holds for rows of exactly this model. */
export function storedTypes({ storedAs, inheritanceColumn }: Model): readonly string[] {
  const members = inheritanceColumn?.type.enum?.members;
  if (!members) return storedAs;
  return members.filter(({ key, stored }) => storedAs.includes(key) || storedAs.includes(stored)).map((m) => m.stored);
}
