import { useState } from "react";
import { type Manifest, useManifest } from "../api/manifest.js";
import { type Row, referenceOf } from "../api/selections.js";

export interface Selection {
  /** The selected rows of this page. */
  readonly rows: readonly Row[];
  /** Whether it is all that matches, on every page. */
  readonly isEverything: boolean;
  readonly toggle: (row: Row) => void;
  readonly selectPage: () => void;
  readonly selectEverything: () => void;
  readonly clear: () => void;
}

export function identityOf(manifest: Manifest, row: Row): string | undefined {
  const key = referenceOf(manifest, row)?.key;
  return key?.length ? JSON.stringify([row.__typename, key]) : undefined;
}

/** A selection ends when `scope` changes, so that it never holds rows that its maker did not see. */
export function useSelection(page: readonly Row[], scope: string): Selection {
  const manifest = useManifest();
  const [state, setState] = useState<{ scope: string; chosen: readonly unknown[] | "everything" }>({
    scope,
    chosen: [],
  });
  if (state.scope !== scope) setState({ scope, chosen: [] });
  const { chosen } = state;
  const rows = chosen === "everything" ? page : page.filter((row) => chosen.includes(identityOf(manifest, row)));
  const select = (next: readonly Row[]) => setState({ scope, chosen: next.map((row) => identityOf(manifest, row)) });
  return {
    rows,
    isEverything: chosen === "everything",
    toggle: (row) => select(rows.includes(row) ? rows.filter((each) => each !== row) : [...rows, row]),
    selectPage: () => select(page),
    selectEverything: () => setState({ scope, chosen: "everything" }),
    clear: () => select([]),
  };
}
