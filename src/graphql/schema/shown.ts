import type { Association, Exposure, Model } from "../../model/catalog.js";

export function shown<Member extends Exposure>(members: ReadonlyMap<string, Member>): Member[] {
  return [...members.values()].filter((member) => !member.hidden);
}

export function shownTargets({ targets }: Association): Model[] {
  return targets.filter((target) => !target.hidden);
}
