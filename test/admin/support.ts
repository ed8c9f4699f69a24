import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { SignJWT } from "jose";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { createProject, runCli, startCli } from "../support/cli.js";
import { createDatabase, type Definition } from "../support/database.js";

const executablePath = ["/usr/bin/chromium", "/usr/bin/chromium-browser"].find(existsSync);
export const hasBrowser = executablePath !== undefined;

let launching: Promise<Browser> | undefined;
afterAll(async () => (await launching)?.close());

const JWT_SECRET = "a secret for the tests of the admin page";

async function start(command: "dev" | "serve", url: string, cwd?: string) {
  const args = command === "serve" ? [command, "--host", "127.0.0.1"] : [command];
  const server = await startCli(args, { cwd, env: { DATABASE_URL: url, JWT_SECRET } });
  return { ...server, adminUrl: new URL("/admin/", server.url).href };
}

/** Serves an app, given as the source of its schema file, on a new database. */
export async function startApp(source: string, tables: Definition | Definition[], command: "dev" | "serve" = "dev") {
  const { url, sql } = await createDatabase(tables);
  return { ...(await start(command, url, await createProject({ "schema/index.ts": source }))), sql };
}

/** Serves the example on a new database, with its tables and no rows. */
export async function startExample(command: "dev" | "serve" = "dev") {
  const { url, sql } = await createDatabase();
  expect(await runCli(["migrate"], { env: { DATABASE_URL: url } })).toMatchObject({ code: 0 });
  return { ...(await start(command, url)), sql };
}

/** A token of the example's, without "Bearer". */
export function tokenFor(userId: number): Promise<string> {
  const token = new SignJWT().setProtectedHeader({ alg: "HS256" }).setSubject(String(userId)).setExpirationTime("1h");
  return token.sign(new TextEncoder().encode(JWT_SECRET));
}

/**
 * Opens a page until the test ends. The test then fails if the page has logged an error that `expected` does not match,
 * broken its content security policy, or asked another origin for anything.
 */
export async function openPage(
  url: string,
  { expected, ...options }: BrowserContextOptions & { expected?: RegExp } = {},
): Promise<Page> {
  launching ??= chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] });
  const context = await (await launching).newContext({ reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  const problems: string[] = [];
  page.on("pageerror", ({ message }) => problems.push(message));
  // The browser logs each violation of the policy as an error.
  page.on("console", (entry) => entry.type() === "error" && problems.push(entry.text()));
  page.on("request", (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(url).origin) problems.push(`Asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    const unexpected = problems.filter((problem) => !expected?.test(problem));
    await context.close();
    expect(unexpected).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const record = (model: string, id: number) =>
  `#/m/${model}/r/${encodeURIComponent(JSON.stringify([String(id)]))}`;
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const input = (scope: Pick<Page, "getByLabel">, label: string) =>
  scope.getByLabel(new RegExp(`^${label}( \\*)?$`));
export const heading = (page: Page, name: string) => page.getByRole("heading", { level: 1, name }).waitFor();

/** Fails on whatever axe finds against WCAG 2.1 AA in the page as it is now. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const violations = await page.evaluate(`axe
    .run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], resultTypes: ["violations"] })
    .then(({ violations }) => violations.flatMap(({ id, nodes }) => nodes.map((node) => id + ": " + node.html + " " + node.failureSummary)))`);
  expect(violations).toEqual([]);
}
