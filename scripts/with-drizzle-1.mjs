// Runs a command in a copy of the built checkout that has Drizzle 1.0 in place of 0.x.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const root = join(import.meta.dirname, "..");
const other = join(root, "test/drizzle-1");
const REPLACED = ["drizzle-orm", "drizzle-kit"];
const LEFT_BEHIND = /[\\/](node_modules|\.git|bench)$/;

if (!existsSync(join(other, "node_modules"))) {
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd: other, stdio: "inherit" });
}

const copy = mkdtempSync(join(tmpdir(), "hasmany-drizzle-1-"));
try {
  cpSync(root, copy, { recursive: true, filter: (path) => !LEFT_BEHIND.test(path) });
  mkdirSync(join(copy, "node_modules"));
  for (const name of readdirSync(join(root, "node_modules"))) {
    symlinkSync(join(REPLACED.includes(name) ? other : root, "node_modules", name), join(copy, "node_modules", name));
  }
  const [command, ...args] = process.argv.slice(2);
  const PATH = join(copy, "node_modules/.bin") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TEST_SKIP_BUILD: "1" };
  process.exitCode = spawnSync(command, args, { cwd: copy, env, stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(copy, { recursive: true, force: true });
}
