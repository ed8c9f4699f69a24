import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { AppSchema } from "hasmany";

/** One entry of a case's `expected.json`. */
export interface Check {
  name: string;
  graphql?: string;
  variables?: object;
  data?: unknown;
  error?: string;
  issues?: string[];
  changes?: string[];
  statements?: number;
  walk?: { field: string; arguments?: string; select: string };
  rows?: unknown[];
}

export type Case = (typeof cases)[number];

export function read(path: string) {
  return readFileSync(new URL(path, import.meta.url), "utf8");
}

export const cases = readdirSync(new URL("cases", import.meta.url)).map((name) => ({
  name,
  files: readdirSync(new URL(`cases/${name}`, import.meta.url)),
  read: (file: string) => read(`cases/${name}/${file}`),
  checks: JSON.parse(read(`cases/${name}/expected.json`)) as Check[],
  writtenModels: () => importApp(fileURLToPath(new URL(`cases/${name}/index.ts`, import.meta.url))),
}));

export async function importApp(file: string): Promise<AppSchema> {
  return (await import(/* @vite-ignore */ file)).default;
}

export function isWrite(check: Check) {
  return check.graphql?.trimStart().startsWith("mutation") ?? false;
}
