import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { skippedReporter } from "./test/support/skipped-reporter.js";

export default defineConfig({
  resolve: {
    alias: [
      { find: /^hasmany$/, replacement: fileURLToPath(new URL("src/index.ts", import.meta.url)) },
      // Without this, tests get graphql's ES modules while Apollo gets a second, CommonJS copy.
      { find: /^graphql$/, replacement: "graphql/index.js" },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/global-setup.ts",
    reporters: ["default", skippedReporter],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
