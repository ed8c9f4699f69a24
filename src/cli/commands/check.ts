import { readFileSync } from "node:fs";
import type { GraphQLSchema } from "graphql";
import type { CheckProgress } from "../../adopt/check/check.js";
import type { ClientOrder } from "../../adopt/check/client-orders.js";
import type { Finding } from "../../adopt/check/finding.js";
import { counted } from "../../adopt/wording.js";
import { command } from "../command.js";
import { withPostgres } from "../connect.js";
import { Failure } from "../failure.js";
import { bold, dim, plain, print, red, warn, yellow } from "../terminal.js";

const PROGRESS_MS = 2000;

export const check = command("check", "Compare the models with the database and its rows, changing nothing", [
  "hasmany check",
  "hasmany check --json",
])
  .option("--json", "print the findings as JSON")
  .option("--queries <file>", "GraphQL operations, whose orders are checked for indexes too")
  .action(async (options: { schema: string; json?: boolean; queries?: string }) => {
    const [{ loadApp }, adopt] = await Promise.all([import("../load-app.js"), import("../../adopt/check/check.js")]);
    const { api } = await loadApp(options.schema);
    const sent = options.queries === undefined ? [] : await ordersIn(options.queries, api.schema);
    const findings = await withProgress((onProgress) =>
      withPostgres((database) => adopt.check(api.catalog, database, onProgress, sent)),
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

async function ordersIn(file: string, schema: GraphQLSchema): Promise<ClientOrder[]> {
  const { GraphQLError, Source } = await import("graphql");
  const { clientOrders } = await import("../../adopt/check/client-orders.js");
  try {
    return clientOrders(schema, new Source(readFileSync(file, "utf8"), file));
  } catch (error) {
    throw error instanceof GraphQLError ? new Failure(error.toString()) : error;
  }
}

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
