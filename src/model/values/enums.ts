import { underscore } from "../inflector.js";
import { type EnumMember, InvalidValue, type ValueType } from "./value-type.js";

/** `storage` holding each key as its stored value. A stored value that no key has reads as null, as in Rails. */
export function enumOf(
  storage: Pick<ValueType, "sql" | "family">,
  name: string,
  source: string,
  entries: readonly (readonly [key: string, stored: string])[],
): ValueType {
  const members = nameMembers(entries);
  const storedByKey = new Map(entries);
  const nameByStored = new Map(members.toReversed().map((member) => [member.stored, member.name]));
  return {
    scalar: "String",
    family: storage.family,
    sql: storage.sql,
    enum: { name, source, members },
    encode(value) {
      const stored = storedByKey.get(String(value));
      if (stored === undefined) throw new InvalidValue(`one of ${[...storedByKey.keys()].join(", ")}`);
      return stored;
    },
    decode: (text) => nameByStored.get(text) ?? null,
  };
}

function nameMembers(entries: readonly (readonly [string, string])[]): EnumMember[] {
  const natural = entries.map(([key]) => underscore(key).toUpperCase().replace(/\W+/g, "_"));
  const taken = new Set<string>();
  return entries.map(([key, stored], index) => {
    let name = natural[index] ?? "";
    if (!/^(?!__)[A-Z_]/.test(name) || !/[A-Z\d]/.test(name) || taken.has(name)) {
      // Made from the label alone, so that adding another label renames nothing.
      const spelled = [...key].map((char) => (/[a-z\d]/i.test(char) ? char.toUpperCase() : codePoint(char))).join("");
      name = /^\d/.test(name) && !taken.has(`_${name}`) ? `_${name}` : `VALUE_${spelled}`;
      while (taken.has(name) || natural.includes(name)) name += "_";
    }
    taken.add(name);
    return { key, name, stored };
  });
}

function codePoint(char: string): string {
  return `U${char.codePointAt(0)?.toString(16).toUpperCase()}`;
}
