import { isDeepStrictEqual } from "node:util";
import { parseAnswer, type Workload } from "../workloads.js";
import type { Bench } from "./bench.js";
import { bodyOf, type LoadSample, load } from "./load.js";
import { type DelayingProxy, withProxy } from "./proxy.js";
import { alternate, ratios, type Series, seriesOf } from "./rounds.js";
import { type Launch, type Server, withServers } from "./server.js";

/** How one server did on one workload. */
export interface Entry {
  readonly workload: string;
  readonly label: string;
  readonly distance: number;
  readonly statements: number;
  readonly samples: readonly LoadSample[];
}

export interface RaceOptions {
  /** Whether one request must get the same answer from every server. */
  readonly sameData?: boolean;
  /** Milliseconds that a proxy adds to each round trip to the database. At 0 there is no proxy. */
  readonly distance?: number;
  readonly beforeTurn?: () => Promise<void>;
  /** How many rounds are not counted. By default one. */
  readonly warmUps?: number;
}

/** Starts the servers afresh, and has them take turns under load. */
export function race(
  bench: Bench,
  launches: readonly Launch[],
  workload: Workload,
  options: RaceOptions = {},
): Promise<Entry[]> {
  if (!options.distance) return takeTurns(bench, launches, workload, options);
  return withProxy(String(launches[0]?.databaseUrl), options.distance, (proxy) => {
    const distant = launches.map((launch) => ({ ...launch, databaseUrl: proxy.route(launch.databaseUrl) }));
    return takeTurns(bench, distant, workload, options, proxy);
  });
}

function takeTurns(
  bench: Bench,
  launches: readonly Launch[],
  workload: Workload,
  { sameData = true, distance = 0, beforeTurn, warmUps }: RaceOptions,
  proxy?: DelayingProxy,
): Promise<Entry[]> {
  const { postgres, rounds, seconds, profile } = bench;
  const profiled = launches.map((launch) => ({ ...launch, profile }));
  return withServers(profiled, async (servers) => {
    console.error(
      `${workload.name}${proxy ? ` at ${distance} ms` : ""}: ${servers.map(({ label }) => label).join(", ")}`,
    );
    if (sameData) await requireEqualAnswers(servers, workload);
    const statements: number[] = [];
    for (const server of servers) statements.push(await countStatements(bench, server, workload));
    const samples = await alternate(
      servers,
      rounds,
      async (server) => {
        await beforeTurn?.();
        return load(postgres, server, workload, seconds, proxy);
      },
      warmUps,
    );
    return servers.map(({ label }, index) => ({
      workload: workload.name,
      label,
      distance,
      statements: Number(statements[index]),
      samples: samples[index] ?? [],
    }));
  });
}

async function requireEqualAnswers(servers: readonly Server[], workload: Workload): Promise<void> {
  for (const n of [1, 7, workload.highest]) {
    const texts = await Promise.all(servers.map((server) => server.post(bodyOf(server, workload, n))));
    const answers = texts.map(parseAnswer);
    const odd = answers.findIndex((answer) => !isDeepStrictEqual(answer, answers[0]));
    if (odd === -1) continue;
    const shown = [0, odd].map((index) => `${servers[index]?.label}: ${texts[index]?.slice(0, 1000)}`);
    throw new Error([`The answers to ${workload.name} differ when $n is ${n}.`, ...shown].join("\n"));
  }
}

/** The fewer of two counts, since a driver may send statements of its own on a new connection. */
async function countStatements({ postgres }: Bench, server: Server, workload: Workload): Promise<number> {
  const count = () => postgres.countStatements(server.databaseUrl, () => server.post(bodyOf(server, workload, 1)));
  return Math.min(await count(), await count());
}

/** hasmany's throughput over a peer's. It is empty unless both ran. */
export function against(entries: readonly Entry[], peer: string): Series {
  const of = (server: string) => seriesOf(entries.find(({ label }) => label === server)?.samples, "perSecond");
  return of(peer).length > 0 ? ratios(of("hasmany"), of(peer)) : [];
}
