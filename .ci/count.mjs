// Prints the last line of .ci/run from Vitest's JSON report, and exits 1 if anything failed.
import { readFileSync } from "node:fs";

const [report, testsStatus, failedSteps] = process.argv.slice(2);
const {
  numPassedTests = 0,
  numFailedTests = 0,
  numPendingTests = 0,
} = JSON.parse(readFileSync(report, "utf8") || "{}");

// Everything that a test needs is installed here, so a skipped test is a failed one.
if (numPendingTests > 0) console.log(`${numPendingTests} skipped, which count as failed`);
// Vitest also fails with no failed test: on a file that does not load, or on an unhandled rejection.
const failedTests = Math.max(numFailedTests + numPendingTests, testsStatus === "0" ? 0 : 1);
const failed = failedTests + Number(failedSteps);

console.log(`${numPassedTests} passed, ${failed} failed`);
process.exitCode = failed === 0 && numPassedTests > 0 ? 0 : 1;
