import type { CheckProgress } from "../../adopt/check/check.js";
import type { Finding } from "../../adopt/check/finding.js";
import { counted } from "../../adopt/wording.js";
import { command } from "../command.js";
import { withPostgres } from "../connect.js";
import { bold, dim, plain, print, red, warn, yellow } from "../terminal.js";

const PROGRESS_MS = 2000;

export const check = command("check", "Compare the models with the database and its rows, changing nothing", [
  "hasmany check",
  "hasmany check --json",
])
  .option("--json", "print the findings as JSON")
  .action(async (options: { schema: string; json?: boolean }) => {
    const [{ loadApp }, adopt] = await Promise.all([import("../load-app.js"), import("../../adopt/check/check.js")]);
    const { api } = await loadApp(options.schema);
    const findings = await withProgress((onProgress) =>
      withPostgres((database) => adopt.check(api.catalog, database, onProgress)),
    );
    const errors = findings.filter(({ severity }) => severity === "error").length;
    const warnings = findings.length - errors;
    if (errors > 0) process.exitCode = 1;
    if (options.json) return print(JSON.stringify({ errors, warnings, findings }, null, 2));
    for (const finding of findings) print(`${describe(finding)}\n`);
    print(
      bold(
        findings.length > 0
          ? `${counted(errors, "error")}, ${counted(warnings, "warning")}.`
          : "The database agrees with the models.",
      ),
    );
  });

/** Says every few seconds what is being read, so that a quick check says nothing. */
async function withProgress<Result>(
  work: (onProgress: (progress: CheckProgress) => void) => Promise<Result>,
): Promise<Result> {
  let doing = "Reading the database's structure";
  const started = performance.now();
  const seconds = () => Math.round((performance.now() - started) / 1000);
  const timer = setInterval(() => warn(dim(`${plain(doing)} (${seconds()} s)`)), PROGRESS_MS);
  try {
    return await work(({ step, steps, subject }) => {
      doing = `Checking ${subject}, ${step} of ${steps}`;
    });
  } finally {
    clearInterval(timer);
  }
}

function describe(finding: Finding): string {
  const { severity, subject, problem, count, fix } = finding;
  const heading = `${(severity === "error" ? red : yellow)(severity)} ${plain(`${subject}: ${problem}`)}`;
  const details = [count > 0 && describeRows(finding), fix].flatMap((line) => (line ? `  ${plain(line)}` : []));
  return [heading, ...details].join("\n");
}

function describeRows({ count, samples }: Finding): string {
  if (samples.length === 0) return counted(count, "row");
  const keys = samples.map((key) =>
    Object.entries(key)
      .map(([column, value]) => `${column}=${value}`)
      .join(" "),
  );
  return `${counted(count, "row")}: ${keys.join(", ")}${count > keys.length ? ", ..." : ""}`;
}
