import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

export interface CliOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
}

const running = new Set<ChildProcess>();
const directories: string[] = [];

afterAll(async () => {
  await Promise.all([...running].map((child) => child.kill("SIGKILL") && once(child, "close")));
  await Promise.all(directories.map((directory) => rm(directory, { recursive: true, force: true })));
});

/** An empty directory, removed when the test file ends. */
export async function createDirectory() {
  const directory = await realpath(await mkdtemp(join(tmpdir(), "hasmany-test-")));
  directories.push(directory);
  return directory;
}

/** A project with these files, in which the built package and its peers are installed as links. */
export async function createProject(files: Record<string, string | Uint8Array> = {}, packages: string[] = []) {
  const project = await createDirectory();
  await writeFiles(project, { "package.json": '{ "type": "module" }', ...files });
  for (const name of ["hasmany", "drizzle-orm", "graphql", ...packages]) {
    const link = join(project, "node_modules", name);
    await mkdir(dirname(link), { recursive: true });
    await symlink(name === "hasmany" ? repository : join(repository, "node_modules", name), link, "junction");
  }
  return project;
}

export async function writeFiles(directory: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    await mkdir(dirname(join(directory, name)), { recursive: true });
    await writeFile(join(directory, name), content);
  }
}

/** Starts the built CLI, whose output can be watched as it runs. */
export function spawnCli(args: string[], { cwd = repository, env }: CliOptions) {
  const child = spawn(process.execPath, [join(repository, "dist/cli/main.js"), ...args], {
    cwd,
    env: {
      ...process.env,
      NODE_ENV: undefined,
      DATABASE_URL: undefined,
      PORT: undefined,
      FORCE_COLOR: undefined,
      ...env,
    },
  });
  running.add(child);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const exited = once(child, "close").then(([code]) => {
    running.delete(child);
    return { code: code as number | null, ...output };
  });
  return { child, output, exited };
}

/** Runs the built CLI to its end. */
export function runCli(args: string[], options: CliOptions = {}) {
  return spawnCli(args, options).exited;
}

export type RunningCli = Awaited<ReturnType<typeof startCli>>;

/** Starts `dev` or `serve` on a free port. It is killed when the test file ends. */
export async function startCli(args: string[], options: CliOptions = {}) {
  const { child, output, exited } = spawnCli([...args, "--port", "0"], options);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", () => {
      const [found] = /http:\/\/[^\s"]+\/graphql/.exec(output.stdout) ?? [];
      if (found) resolve(found);
    });
    exited.then(({ code, stderr }) => reject(new Error(`The CLI exited with ${code}:\n${stderr}`)));
  });
  return {
    url,
    /** All that it has printed so far. */
    output,
    async request(query: string, variables?: object, headers?: Record<string, string>) {
      const response = await fetch(url, {
        method: "POST",
        headers: { "content-type": "application/json", ...headers },
        body: JSON.stringify({ query, variables }),
      });
      return JSON.parse(await response.text());
    },
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
