import type { Exposure, Field, Model } from "../catalog.js";
import type { Documented, FieldOptions } from "../declare/model.js";
import type { Untyped } from "../declare/typing.js";
import { commonType } from "../input/order-by.js";
import { AlreadyReported, Mistaken, rejectUnknownOptions, suggest } from "../mistakes.js";
import { columnOperand, guardedBy, type Operand } from "../query.js";
import { innermost } from "../values/arrays.js";
import { compileRule } from "./access.js";
import type { Build } from "./build.js";

const FIELD_OPTIONS = ["name", "hidden", "readonly", "optional", "read", "write", "description", "deprecated"];
const NOT_AN_INPUT: Field["input"] = { create: "no", update: false };

export function fieldOptions(build: Build, model: Model, name: string): FieldOptions<Untyped, string> {
  const options = build.declared(model).fields?.[name];
  return typeof options === "object" ? options : {};
}

/** How clients see a member: the model's `fields` entry, over what the member inherits. */
export function exposureOf(
  build: Build,
  model: Model,
  name: string,
  inherited?: Partial<Exposure> & Documented,
): Exposure {
  const subject = `${model.name}.${name}`;
  const options = fieldOptions(build, model, name);
  rejectUnknownOptions(options, FIELD_OPTIONS);
  if (inherited?.hidden === false && (options.hidden || options.name !== undefined || options.read !== undefined)) {
    throw new Mistaken(
      `${model.parent?.name} shows this field, so a subtype cannot hide, rename or guard it.`,
      `Move the option to ${model.parent?.name}.`,
    );
  }
  return {
    name,
    publicName: options.name ?? inherited?.publicName ?? name,
    description: options.description ?? inherited?.description,
    deprecated: options.deprecated ?? inherited?.deprecated,
    hidden: options.hidden ?? inherited?.hidden ?? false,
    readonly: options.readonly ?? inherited?.readonly ?? false,
    read: "read" in options ? compileRule(subject, model, options.read) : inherited?.read,
    write: "write" in options ? compileRule(subject, model, options.write) : inherited?.write,
  };
}

export function addColumnFields(build: Build, model: Model): void {
  for (const column of model.table.columns.values()) {
    build.mistakes.check(`${model.name}.${column.name}`, () => {
      const exposure = exposureOf(build, model, column.name, model.parent?.fields.get(column.name));
      const operand = columnOperand(column);
      const guarded = guardedBy(exposure.read, operand);
      model.fields.set(column.name, { ...exposure, column, operand, guarded, isId: false, input: NOT_AN_INPUT });
    });
  }
}

function rejectTakenName(model: Model, name: string, kind: string): void {
  if (model.fields.has(name) || model.associations.has(name)) {
    const other = model.associations.has(name) ? "an association" : "a column or delegate";
    throw new Mistaken(`a ${kind} and ${other} have this name.`, `Rename the ${kind}.`);
  }
}

/** Adds delegates, each after those it shows, and then computed fields. */
export function addDerivedFields(build: Build): void {
  const started = new Set<string>();

  function fieldOf(model: Model, name: string): Field | undefined {
    const declared = build.declared(model).delegate?.[name];
    const subject = `${model.name}.${name}`;
    if (declared && !started.has(subject)) {
      started.add(subject);
      build.mistakes.check(subject, () => model.fields.set(name, delegate(model, name, declared)));
    }
    const inherited = model.fields.has(name) || !model.parent ? undefined : fieldOf(model.parent, name);
    if (inherited && !inherited.column) model.fields.set(name, inherited);
    return model.fields.get(name);
  }

  function delegate(model: Model, name: string, { to, field = name }: { to: string; field?: string }): Field {
    rejectTakenName(model, name, "delegate");
    const association = model.associations.get(to);
    if (!association && build.declared(model).associations?.[to]) throw new AlreadyReported();
    if (!association || association.many) {
      const toOne = [...model.associations.values()].filter((each) => !each.many).map((each) => each.name);
      throw new Mistaken(`"${to}" is no to-one association of ${model.name}.`, suggest(to, toOne, "Name one in `to`."));
    }
    const shown = association.targets.map((target) => {
      const found = fieldOf(target, field);
      if (found) return [target, found] as const;
      throw new Mistaken(
        `${target.name} has no column "${field}".`,
        suggest(field, target.fields.keys(), "Name one in `field`."),
      );
    });
    const meanings = shown.map(([, each]) => JSON.stringify(innermost(each.operand.type).enum?.members));
    if (new Set(meanings).size > 1) {
      throw new Mistaken(
        `the members of ${association.union} do not have the same enum in "${field}".`,
        "Give them the same values, or select the field on each member.",
      );
    }
    const type = commonType(shown.map(([, each]) => each.operand.type));
    const related = (view: "operand" | "guarded"): Operand => ({
      kind: "related",
      association,
      type,
      operands: new Map(shown.map(([target, each]) => [target, each[view]])),
    });
    const exposure = exposureOf(build, model, name);
    return {
      ...exposure,
      column: undefined,
      operand: related("operand"),
      guarded: guardedBy(exposure.read, guardedBy(association.read, related("guarded"))),
      isId: shown.every(([, each]) => each.isId),
      input: NOT_AN_INPUT,
    };
  }

  for (const model of build.models.values()) {
    const { delegate: delegates = {} } = build.declared(model);
    for (const name of [...(model.parent?.fields.keys() ?? []), ...Object.keys(delegates)]) fieldOf(model, name);
  }
  for (const model of build.models.values()) addComputed(build, model);
}

function addComputed(build: Build, model: Model): void {
  for (const [name, computed] of model.parent?.computed ?? []) model.computed.set(name, computed);
  for (const [name, declaration] of Object.entries(build.declared(model).computed ?? {})) {
    if (!declaration) continue;
    build.mistakes.check(`${model.name}.${name}`, () => {
      rejectTakenName(model, name, "computed field");
      const { description, deprecated } = declaration;
      const inherited = model.computed.get(name) ?? { description, deprecated };
      model.computed.set(name, { ...exposureOf(build, model, name, inherited), declaration });
    });
  }
}

/** Reports entries of `fields` that configure nothing. */
export function checkFieldNames(build: Build, model: Model): void {
  const { fields = {}, associations, delegate, computed } = build.declared(model);
  const known = [
    ...model.table.columns.keys(),
    ...[associations, delegate, computed].flatMap((each) => Object.keys(each ?? {})),
  ];
  for (const name of Object.keys(fields).filter((each) => !known.includes(each))) {
    build.mistakes.add({
      subject: `${model.name}.${name}`,
      cause: `\`fields\` names something that ${model.name} does not declare.`,
      remedy: suggest(name, known, "Remove the entry, or move it to the model that declares the field."),
    });
  }
}
