import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { codeIn, type Page } from "./pages.js";

const FIXTURES = join(import.meta.dirname, "fixtures");
const HOLE = /^ *\/\/ docs: (.+)$/gm;

/**
 * The fixtures, with the manual's TypeScript in their holes, and the snippets that no hole took.
 *
 * A snippet is a `ts` block, or a part of one: each unindented comment starts a new part. In `fixtures/<page>/`, the
 * line `// docs: text` stands for the one snippet of that page that contains the text.
 */
export function fillFixtures(pages: readonly Page[]): { files: Record<string, string>; unplaced: string[] } {
  const snippets = pages.flatMap((page) =>
    codeIn(page, "ts").flatMap((block) => block.split(/^(?=\/\/)/m).map((code) => ({ page, code }))),
  );
  const unplaced = new Set(snippets);

  function snippetFor(file: string, text: string): string {
    const found = snippets.filter(({ page, code }) => file.startsWith(`${page.name}/`) && code.includes(text));
    const [snippet] = found;
    if (!snippet || found.length > 1) throw new Error(`${file}: ${found.length} snippets of its page hold "${text}".`);
    unplaced.delete(snippet);
    return snippet.code;
  }

  const files = readdirSync(FIXTURES, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file,
      readFileSync(join(FIXTURES, file), "utf8").replace(HOLE, (_, text) => snippetFor(file, text)),
    ]);
  return { files: Object.fromEntries(files), unplaced: [...unplaced].map(({ page, code }) => `${page.path}: ${code}`) };
}
