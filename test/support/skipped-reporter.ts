import type { Reporter } from "vitest/node";

/** Says why tests were skipped, which the default reporter leaves out. */
export const skippedReporter: Reporter = {
  onTestRunEnd(modules) {
    for (const test of modules.flatMap((module) => [...module.children.allTests("skipped")])) {
      const result = test.result();
      if (result.state === "skipped" && result.note) console.log(`Skipped, as it ${result.note}: ${test.fullName}`);
    }
  },
};
