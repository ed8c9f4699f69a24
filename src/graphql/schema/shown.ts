import type { Association, Exposure, Model } from "../../model/catalog.js";

export function shown<Member extends Exposure>(members: ReadonlyMap<string, Member>): Member[] {
  return [...members.values()].filter((member) => !member.hidden);
}

export function withGuardNote(description: string, { read }: Pick<Exposure, "read">): string {
  return read ? `${description} It is null where the caller may not read it.` : description;
}

export function shownTargets({ targets }: Association): Model[] {
  return targets.filter((target) => !target.hidden);
}
