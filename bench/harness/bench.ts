import type { Report } from "../report/report.js";
import type { Product, WorkloadName } from "../workloads.js";
import type { Postgres } from "./postgres.js";

/** The command line's options. */
export interface Options {
  readonly servers: readonly Product[];
  readonly workloads: readonly WorkloadName[];
  readonly rounds: number;
  readonly seconds: number;
  readonly soakSeconds: number;
  readonly postgresUrl?: string;
  readonly profile?: string;
  readonly chart?: string;
}

export interface Bench extends Options {
  readonly postgres: Postgres;
}

export type Measure = (bench: Bench) => Promise<Report>;
