import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { buildSchema, findBreakingChanges } from "graphql";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.js";

// After a change that is meant, `npm run snapshot` writes the snapshots again.
const here = (file: string) => join(import.meta.dirname, file);

test.each([
  ["hasmany", "api-extractor.json", "hasmany.api.md"],
  ["hasmany/testing", "api-extractor-testing.json", "testing.api.md"],
])("the declarations that %s exports are those in the snapshot", async (_, configFile, snapshot) => {
  const config = ExtractorConfig.loadFileAndPrepare(here(configFile));
  const { errorCount } = Extractor.invoke(config, { messageCallback: (message) => (message.handled = true) });
  const [report] = config.reportConfigs.map(({ fileName }) => join(config.reportTempFolder, fileName));
  expect(await readFile(report ?? "", "utf8")).toBe(await readFile(here(snapshot), "utf8"));
  expect(errorCount).toBe(0);
});

test("the example's schema breaks no client of the one in the snapshot", async () => {
  const released = buildSchema(await readFile(here("example.graphql"), "utf8"));
  const current = buildSchema((await runCli(["print"])).stdout);
  expect(findBreakingChanges(released, current)).toEqual([]);
});
