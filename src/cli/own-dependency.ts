import { execSync } from "node:child_process";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { manifest, packageRoot } from "./manifest.js";
import type { Files } from "./write-new-files.js";

/**
 * How a new project depends on this copy of hasmany: by version if a registry has it, else as a tarball of its own.
 * A link to the copy would bring a second graphql and drizzle-orm, and would not survive a deploy.
 */
export async function ownDependency(): Promise<{ specifier: string; files: Files }> {
  if (await cameFromRegistry()) return { specifier: `^${manifest.version}`, files: {} };
  const tarball = `hasmany-${manifest.version}.tgz`;
  return { specifier: `file:vendor/${tarball}`, files: { [`vendor/${tarball}`]: await pack(tarball) } };
}

async function cameFromRegistry(): Promise<boolean> {
  // npm notes in this file where each package in node_modules came from.
  const lock = await readFile(join(packageRoot, "../.package-lock.json"), "utf8").catch(() => "{}");
  return /^https?:.*\/hasmany\/-\//.test(JSON.parse(lock).packages?.["node_modules/hasmany"]?.resolved ?? "");
}

async function pack(tarball: string): Promise<Buffer> {
  const copy = await mkdtemp(join(tmpdir(), "hasmany-pack-"));
  try {
    for (const name of manifest.files) await cp(join(packageRoot, name), join(copy, name), { recursive: true });
    // With its scripts, npm would build it again from sources that an installed copy lacks.
    await writeFile(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    execSync("npm pack --silent", { cwd: copy });
    return await readFile(join(copy, tarball));
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}
