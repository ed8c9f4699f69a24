import type { Headers } from "../support/api.js";

/** Callers here say who they are in a header. Nobody is 0, and 9 is an administrator. */
export function context({ headers }: { headers: { get(name: string): string | null | undefined } }) {
  const viewer = Number(headers.get("viewer") ?? 0);
  return { viewer, isAdmin: viewer === 9 };
}

export type Context = ReturnType<typeof context>;

export const as = (viewer: number): Headers => ({ viewer: String(viewer) });
export const [nobody, ann, bob, admin] = [as(0), as(1), as(2), as(9)];

export const admins = ({ isAdmin }: Context) => isAdmin;
