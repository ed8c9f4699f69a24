import type { Column, Model } from "../catalog.js";
import type { AssociationOptions, StoredType } from "../declare/associations.js";
import { listOf } from "../lists.js";
import { Mistaken } from "../mistakes.js";
import { tryEncode } from "../values/value-type.js";

type ByMember = Readonly<Record<string, StoredType | undefined>>;

function isByMember(storedAs: AssociationOptions["storedAs"]): storedAs is ByMember {
  return typeof storedAs === "object" && !Array.isArray(storedAs);
}

/** What a polymorphic parent says that its type column holds for each member. */
export function storedByMember({ storedAs }: AssociationOptions): ByMember {
  return isByMember(storedAs) ? storedAs : {};
}

/** What an association with `as` says that the type column holds for its owner. */
export function ownStoredType({ storedAs }: AssociationOptions): StoredType | undefined {
  return isByMember(storedAs) ? undefined : storedAs;
}

export function encodeType({ type }: Column, value: string | number): string | undefined {
  const member = type.enum?.members.find(({ stored }) => stored === String(value));
  return member?.stored ?? tryEncode(type, value);
}

/** Postgres' text for each value that means a member. The first is written. */
export function storedValues(column: Column, member: Model, options: AssociationOptions): string[] {
  return listOf<string | number>(storedByMember(options)[member.name] ?? member.storedAs).map((value) => {
    const text = encodeType(column, value);
    if (text !== undefined) return text;
    throw new Mistaken(
      `the column ${column.name} cannot hold ${JSON.stringify(value)}.`,
      `Say what it holds for ${member.name} in the polymorphic association's \`storedAs\`.`,
    );
  });
}
