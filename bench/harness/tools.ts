import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { inBench } from "./paths.js";

/** The Node that every server runs on. PostGraphile needs 22. */
export const NODE: string = inBench("peers/node_modules/node/bin/node");

export function requireTools(): void {
  if (process.platform !== "linux") {
    throw new Error("The benchmark reads CPU time and memory from /proc. Run it on Linux, or in a Linux container.");
  }
  if (spawnSync("wrk", ["--version"]).error) {
    throw new Error("The load comes from wrk, which is not installed. On Debian or Ubuntu: sudo apt-get install wrk");
  }
  const changedAt = (path: string) => statSync(inBench(path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("peers/node_modules/.package-lock.json") < changedAt("peers/package-lock.json")) {
    console.error("Installing the peers");
    const flags = ["--no-audit", "--no-fund", "--loglevel=error"];
    execFileSync("npm", ["ci", ...flags], { cwd: inBench("peers"), stdio: ["ignore", process.stderr, "inherit"] });
  }
}

export function peerVersion(name: string): string {
  return JSON.parse(readFileSync(inBench(`peers/node_modules/${name}/package.json`), "utf8")).version;
}
