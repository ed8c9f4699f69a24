import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { button, expectAccessible, hasBrowser, openPage, startExample, tokenFor } from "./support.js";

const HOSTILE = `=1+1 <img src=x onerror="alert(1)">`;

describe.skipIf(!hasBrowser)("the admin page's lists", { timeout: 60_000 }, () => {
  let app: Awaited<ReturnType<typeof startExample>>;

  beforeAll(async () => {
    app = await startExample();
    const { sql } = app;
    await sql(`insert into users (name, email, bio) values ('Zoe', 'z@example.com', null), ($1, 'h@example.com', '')`, [
      HOSTILE,
    ]);
    await sql(`insert into posts (author_id, title, body, published, created_at)
      select 1, 'Post ' || n, 'Text', true, '2024-01-31 20:00Z' from generate_series(1, 1030) n`);
    await sql(
      `insert into posts (author_id, title, body, published, created_at)
      values (2, $1, 'Sourdough', true, '2024-04-10Z')`,
      [HOSTILE],
    );
    await sql(`insert into photos (author_id, url, caption, position, published)
      select 1, 'https://example.com/' || n, 'Photo ' || n, n, true from generate_series(1, 3) n`);
    await sql(`insert into comments (author_id, commentable_type, commentable_id, body)
      select 1, 'Post', 1, 'Remark ' || n from generate_series(1, 30) n`);
    await sql(`update posts set comments_count = 30 where id = 1`);
  }, 60_000);

  async function openAs(userId: number, hash: string): Promise<Page> {
    const page = await openPage(app.adminUrl + hash);
    await button(page, "Use a token").click();
    await page.getByLabel("Token", { exact: true }).fill(await tokenFor(userId));
    await page.keyboard.press("Enter");
    await button(page, "Sign out").waitFor();
    return page;
  }

  const link = (page: Page, name: string) => page.getByRole("main").getByRole("link", { name, exact: true });
  const names = (page: Page) => expect.poll(() => page.locator("td.self").allInnerTexts(), { timeout: 15_000 });

  test("the keyboard leads from the diagram to a list that sorts, pages and searches, and counts only if asked", async () => {
    const page = await openPage(app.adminUrl);
    const sent: string[] = [];
    page.on("request", (request) => sent.push(request.postData() ?? ""));
    await link(page, "Show the neighbours of Tag").press("Enter");
    await link(page, "User 3 associations").waitFor({ state: "detached" });
    await expectAccessible(page);
    await link(page, "Show all").press("Enter");
    await link(page, "Post 6 associations").press("Enter");
    await button(page, "Next page").press("Enter");
    await names(page).toContain("Post 26");
    await page.reload();
    await button(page, "Previous page").press("Enter");
    await names(page).toContain("Post 1");
    expect(await page.title()).toBe("Posts · Admin");
    expect(sent.join()).not.toMatch(/count\b(?<!commentsCount)|offset/i);
    await button(page, "Count all").press("Enter");
    await page.getByText("25 of 1,031 rows").waitFor();

    await button(page, "Author").press("Enter");
    await names(page).toContain(HOSTILE);
    await page.getByLabel("Search posts").fill("sourd");
    await names(page).toEqual([HOSTILE]);
    expect(await page.locator("main img").count()).toBe(0);
    await expectAccessible(page);
  });

  test("a filter on a picked parent survives a reload, and one that cannot be honoured shows no rows", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Post`, { colorScheme: "dark" });
    await button(page, "Filter").click();
    await page.getByLabel("Filter by").selectOption("author");
    await page.getByRole("combobox", { name: "Author" }).fill("onerror");
    await page.getByRole("option", { name: "onerror" }).click();
    await expectAccessible(page);
    await button(page, "Apply").click();
    await page.reload();
    await button(page, `Author is ${HOSTILE}`).waitFor();
    await names(page).toEqual([HOSTILE]);
    await expectAccessible(page);

    await page.goto(`${app.adminUrl}#/m/Post?filter=comments.any`);
    await names(page).toEqual(["Post 1"]);
    await page.goto(`${app.adminUrl}#/m/Post?filter=gone.eq.1`);
    await page.getByText('Posts cannot be filtered by "gone eq".').waitFor();
    await page.goto(`${app.adminUrl}#/m/Post?filter=author.is.{"model":"User","key":[]}`);
    await page.getByText('The filter on "Author" names no row that it can lead to.').waitFor();
    await names(page).toEqual([]);
  });

  test("an export has every page with formulas escaped, and a chart counts months in the browser's zone", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Post?columns=author`, { timezoneId: "Asia/Tokyo" });
    await button(page, "Export").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export CSV").click()]);
    const lines = (await readFile(await download.path(), "utf8")).trim().split("\r\n");
    const escaped = `"'${HOSTILE.replaceAll('"', '""')}"`;
    expect(lines).toHaveLength(1032);
    expect([lines[0], lines[1], lines.at(-1)]).toEqual(["Title,Author", "Post 1,Zoe", `${escaped},${escaped}`]);

    await button(page, "Chart").click();
    await page.getByText("Show the figures").click();
    const figures = await page.getByRole("table", { name: "Posts by month" }).getByRole("cell").allInnerTexts();
    expect(figures).toEqual(["Feb 2024", "1,030", "Mar 2024", "0", "Apr 2024", "1"]);
  });

  test("all that matches can be deleted and restored, and an ordered list moves by keyboard", async () => {
    const page = await openAs(1, "#/m/Comment");
    await page.getByLabel("Select this page").check();
    await button(page, "Select all that match").click();
    await button(page, "Delete").click();
    await page
      .getByRole("dialog")
      .getByRole("button", { name: /^Delete/ })
      .click();
    await page.getByRole("dialog", { name: "Deleted" }).press("Escape");
    await page.getByText("No comments").waitFor();
    await page.getByRole("radiogroup").getByText("Deleted").click();
    await button(page, "Restore Remark 2").click();
    await page.getByText("Restored 1 comment.").waitFor();
    expect(await app.sql(`select body from comments where deleted_at is null`)).toEqual([["Remark 2"]]);

    await page.goto(`${app.adminUrl}#/m/Photo?sort=position`);
    await button(page, "Move Photo 1 down").press("Enter");
    await page.getByText("Moved Photo 1.").waitFor();
    await page.keyboard.press("Enter");
    await names(page).toEqual(["Photo 2", "Photo 3", "Photo 1"]);
  });

  test("signing out takes away the drafts and the actions", async () => {
    const page = await openAs(1, "#/m/Post/new");
    await page.getByRole("textbox", { name: /^Title/ }).fill("Private");
    page.on("dialog", (dialog) => dialog.accept());
    await button(page, "Sign out").click();
    await button(page, "Use a token").waitFor();
    expect(await page.evaluate("JSON.stringify(sessionStorage)")).not.toContain("Private");
    await page.goto(`${app.adminUrl}#/m/Post`);
    await link(page, "Post 1").waitFor();
    expect(await page.getByRole("checkbox").or(link(page, "New post")).count()).toBe(0);
  });

  test("a caller with few rights gets no actions, sees NULL apart from empty, and follows changes", async () => {
    const page = await openPage(`${app.adminUrl}#/m/User?columns=bio`, { viewport: { width: 390, height: 800 } });
    await link(page, "Zoe").waitFor();
    expect(await page.locator("td.field").allInnerTexts()).toEqual(["NULL", "Empty"]);
    expect(await page.getByRole("checkbox").or(link(page, "New user")).count()).toBe(0);
    await app.sql(`insert into users (name, email) values ('Late', 'l@example.com')`);
    await names(page).toContain("Late");
  });
});
