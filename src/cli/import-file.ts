import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { createJiti, type JitiOptions } from "jiti";
import { DeclarationError } from "../model/mistakes.js";
import { Failure } from "./failure.js";
import { compileWithSourceImports, enableSourceImports } from "./source-imports.js";

const { cache } = createRequire(import.meta.url);
const library = fileURLToPath(new URL("..", import.meta.url));

/** Runs a user's TypeScript or JavaScript module, and gives its exports. */
export async function importFile(file: string, options?: JitiOptions): Promise<Record<string, unknown>> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Failure(`There is no file ${file}.`);
  enableSourceImports();
  try {
    const jiti = createJiti(resolve(file), { tsconfigPaths: true, transform: compileWithSourceImports, ...options });
    return await jiti.import(resolve(file));
  } catch (error) {
    if (error instanceof DeclarationError) throw error;
    throw new Failure(`Cannot load ${file}: ${describeUserError(error)}`);
  }
}

/** The user's own files that have been imported. */
export function importedFiles(): string[] {
  return Object.keys(cache).filter(isUserFile);
}

/** Makes the next import run the user's files again. Packages stay loaded, so there is still one graphql. */
export function forgetImportedFiles(): void {
  for (const file of importedFiles()) delete cache[file];
}

/** The message of what a user's code threw, with the place in their files where it has one. */
export function describeUserError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const message = error.message
    .replace(/\nRequire stack:\n- (.*)[\s\S]*/, ", imported by $1")
    .replace(/\s*\n\s*/g, "\n");
  const place = placeInUserCode(error.stack);
  return (place ? `${message}\nSee ${place}` : message).replaceAll(process.cwd() + sep, "");
}

/** The innermost of a stack's lines in the user's files. Compiling keeps lines as they are, but not columns. */
export function placeInUserCode(stack = ""): string | undefined {
  const frames = [...stack.matchAll(/^\s+at (?:.*? \()?(?:async )?((?:\/|[A-Z]:).*:\d+):\d+\)?$/gm)];
  const place = frames.map(([, path = ""]) => path).find(isUserFile);
  return place && relative(".", place);
}

function isUserFile(path: string): boolean {
  return !path.split(/[\\/]/).includes("node_modules") && !path.startsWith(library);
}
