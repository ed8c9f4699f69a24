import type { Association, Link } from "../../../model/catalog.js";
import { itemAt } from "../../../model/lists.js";
import { notFound } from "../../../model/request-error.js";
import type { Lock } from "../../../sql/read.js";
import { authorizeDeletes } from "../access/authorize.js";
import type { KeySearch } from "../plan/find.js";
import { findAll, searchToLink } from "../plan/find.js";
import { DESTROY, remove } from "../removal/destroy.js";
import type { Nested } from "../state/draft.js";
import { rowsIn } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { joinLinker } from "./join-linker.js";
import { keyLinker } from "./key-linker.js";
import { distinctPairs, type Linker, membersOf, type Owned, otherMembers, withoutMembers } from "./members.js";
import { connectsOrCreations, creations, type NamedTarget, named, type Pair, updateTargets } from "./targets.js";

type ChildLink = Extract<Link, { heldBy: "target" | "join" }>;

/** Applies the inputs of an association whose links other rows hold, verb by verb in their fixed order. */
export async function saveChildren(
  write: Write,
  association: Association,
  link: ChildLink,
  nested: readonly Nested[],
): Promise<void> {
  const hop = link.heldBy === "join" ? link.toTarget : link.hop;
  const linker: Linker =
    link.heldBy === "join" ? joinLinker(write, association, link) : keyLinker(write, association, hop);
  const linking: KeySearch = link.heldBy === "join" ? searchToLink(write, hop) : { ...hop, lock: "no key update" };

  /** The rows that items name, which must be in the association now. */
  async function current<Item extends NamedTarget>(items: readonly Item[], lock: Lock): Promise<(Item & Pair)[]> {
    if (association.many) {
      const pairs = await findAll(write, { ...hop, lock }, items);
      const [stranger] = await withoutMembers(write, association, association, pairs);
      if (stranger) throw notFound(stranger.target.path, `${hop.target.name} in ${association.publicName}`);
      return pairs;
    }
    const members = await membersOf(write, association, association, items, { lock });
    return items.map((item, at) => {
      const [row] = itemAt(members, at);
      if (row) return { ...item, row };
      throw notFound(item.target.path, hop.target.name);
    });
  }

  const existing = async (verb: "set" | "connect") => distinctPairs(await findAll(write, linking, named(nested, verb)));
  const allBut = (owners: readonly Owned[], kept: readonly Pair[]) =>
    otherMembers(write, association, owners, kept, linker.unlinkLock);

  const deleted = distinctPairs(await current(named(nested, "delete"), "update"));
  await authorizeDeletes(write, rowsIn(deleted));
  await linker.beforeDelete(deleted);
  await remove(write, rowsIn(deleted), DESTROY);
  for (const { owner, row } of deleted) owner.note("removed", association, row);

  const disconnects = named(nested, "disconnect");
  const leaving = association.many ? await current(disconnects, linker.unlinkLock) : await allBut(disconnects, []);
  await linker.unlink(distinctPairs(leaving));

  const kept = await existing("set");
  const replacing = nested.flatMap(({ owner, change }): Owned | [] => {
    const author = owner.change.fromClient.has(association) ? "client" : "server";
    return change.set ? { owner, target: { author, path: [...change.path, "set"] } } : [];
  });
  await linker.unlink(await allBut(replacing, kept));
  await linker.link(kept);

  await updateTargets(write, await current(named(nested, "update"), "no key update"));

  await linker.link(await existing("connect"));

  const [found, missing] = await connectsOrCreations(write, linking, named(nested, "connectOrCreate"));
  await linker.link(distinctPairs(found));
  await linker.create([...missing, ...creations(nested)]);
}
