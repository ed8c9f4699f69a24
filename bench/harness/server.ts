import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../../test/support/cluster.js";
import type { Product } from "../workloads.js";
import { inBench, inScratch } from "./paths.js";
import { NODE } from "./tools.js";

/** hasmany's default, which the peers are given too. */
export const POOL_SIZE = 10;

export interface Launch {
  readonly product: Product;
  /** Tells two servers of one product apart. */
  readonly label?: string;
  readonly databaseUrl: string;
  /** hasmany's schema file. */
  readonly schema?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** A folder in which hasmany leaves a CPU profile. */
  readonly profile?: string;
}

export interface Server {
  readonly product: Product;
  readonly label: string;
  readonly databaseUrl: string;
  readonly url: string;
  readonly pid: number;
  /** The answer's text. An answer with errors throws. */
  post(body: string): Promise<string>;
}

const running = new Set<ChildProcess>();

/** Starts the servers, does the work and stops them. */
export async function withServers<const L extends readonly Launch[], T>(
  launches: L,
  work: (servers: { [K in keyof L]: Server }) => Promise<T>,
): Promise<T> {
  try {
    const servers = [];
    for (const launch of launches) servers.push(await start(launch));
    return await work(servers as { [K in keyof L]: Server });
  } finally {
    await stopServers();
  }
}

export async function stopServers(): Promise<void> {
  await Promise.all([...running].map((child) => child.kill() && once(child, "exit")));
}

async function start(launch: Launch): Promise<Server> {
  const { product, label = product, databaseUrl } = launch;
  const port = await freePort();
  const logFile = inScratch(`${port}.log`);
  const log = openSync(logFile, "w");
  const child = spawn(NODE, argumentsOf(launch), {
    cwd: inScratch(),
    stdio: ["ignore", log, log],
    env: {
      NODE_ENV: "production",
      GRAPHILE_ENV: "production",
      DATABASE_URL: databaseUrl,
      POOL_SIZE: String(POOL_SIZE),
      PORT: String(port),
      ...launch.env,
    },
  });
  closeSync(log);
  await once(child, "spawn");
  running.add(child.once("exit", () => running.delete(child)));

  const failure = (what: string) => new Error(`${label} ${what}\n${readFileSync(logFile, "utf8").slice(-2000)}`);
  const deadline = performance.now() + 120_000;
  while (!(await isListening(port))) {
    if (!running.has(child) || performance.now() > deadline) throw failure("did not start.");
    await sleep(10);
  }

  const url = `http://127.0.0.1:${port}/graphql`;
  return {
    product,
    label,
    databaseUrl,
    url,
    pid: Number(child.pid),
    async post(body) {
      const answer = await post(url, body).catch((error) => Promise.reject(failure(`did not answer: ${error}`)));
      if (!answer.startsWith('{"data":') || answer.includes('"errors":')) {
        throw failure(`answered: ${answer.slice(0, 1000)}`);
      }
      return answer;
    },
  };
}

function argumentsOf({ product, schema = inBench("schema/index.ts"), profile }: Launch): string[] {
  if (product !== "hasmany") return [inBench(`peers/${product}.js`)];
  const profiling = profile ? ["--cpu-prof", `--cpu-prof-dir=${profile}`] : [];
  return [...profiling, inBench("../dist/cli/main.js"), "serve", "--schema", schema, "--host", "127.0.0.1"];
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Some answers are timed, and `fetch` would add more time of its own. */
function post(url: string, body: string): Promise<string> {
  return new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { method: "POST", headers: { "content-type": "application/json" } }, resolve)
      .on("error", reject)
      .end(body);
  }).then(text);
}
