import type { Report } from "../report/report.js";
import type { ScreenName } from "../screen-workloads.js";
import type { Product, WorkloadName } from "../workloads.js";
import type { WriteName } from "../write-workloads.js";
import type { Postgres } from "./postgres.js";

/** The command line's options. */
export interface Options {
  readonly servers: readonly Product[];
  readonly workloads: readonly (WorkloadName | ScreenName | WriteName)[];
  /** Milliseconds added to each round trip to the database. */
  readonly distances: readonly number[];
  readonly rounds: number;
  readonly seconds: number;
  readonly soakSeconds: number;
  readonly postgresUrl?: string;
  readonly profile?: string;
  readonly chart?: string;
}

export interface Bench extends Options {
  /** The chosen workloads that read. */
  readonly workloads: readonly WorkloadName[];
  readonly screens: readonly ScreenName[];
  readonly writes: readonly WriteName[];
  readonly postgres: Postgres;
}

export type Measure = (bench: Bench) => Promise<Report>;
