import type { Association, Exposure, Model } from "../../model/catalog.js";
import type { Route } from "../../model/route.js";

export function shown<Member extends Exposure>(members: ReadonlyMap<string, Member>): Member[] {
  return [...members.values()].filter((member) => !member.hidden);
}

export function shownTargets({ targets }: Association): Model[] {
  return targets.filter((target) => !target.hidden);
}

/** An association without its routes to hidden models. */
export function shownRoute(association: Association): Route {
  const { paths, limit, link } = association;
  return { paths: paths.filter((path) => !path.target.hidden), limit, link };
}
