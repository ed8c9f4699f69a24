import { SetupError } from "./errors.js";

export interface ConnectionUrl {
  /** The URL, with only those parameters that the driver or Postgres knows. */
  readonly url: string;
  readonly poolSize: number | undefined;
  readonly prepare: boolean | undefined;
  readonly connectSeconds: number | undefined;
  readonly queueSeconds: number | undefined;
  /** TLS is to be tried first, and a connection without it will do. */
  readonly prefersTls: boolean;
}

type Parameters = Map<string, string>;

/** Labels of providers, and tuning for machinery that is not used here. Text always travels as UTF-8. */
const MEANINGLESS = [
  ...["supa", "workaround", "pool_mode", "uselibpqcompat", "backoff", "fetch_types", "client_encoding"],
  ...["keepalives_interval", "keepalives_count", "sslcompression", "krbsrvname", "gsslib", "gssdelegation"],
];

const NO_EFFECT = null;
const REMOVE = "Remove it.";

/** For each value that can be honoured, the driver's parameter that does so. */
const CHOICES: Record<string, Record<string, readonly [string, string] | typeof NO_EFFECT>> = {
  pgbouncer: { true: ["prepare", "false"], false: NO_EFFECT },
  keepalives: { 0: ["keep_alive", "0"], 1: NO_EFFECT },
  requiressl: { 0: NO_EFFECT, 1: ["sslmode", "require"] },
  sslaccept: { strict: ["sslmode", "verify-full"], accept_invalid_certs: NO_EFFECT },
  sslsni: { 1: NO_EFFECT },
  sslcertmode: { allow: NO_EFFECT },
  ssl_min_protocol_version: { TLSv1: NO_EFFECT, "TLSv1.1": NO_EFFECT, "TLSv1.2": NO_EFFECT },
  gssencmode: { disable: NO_EFFECT, prefer: NO_EFFECT },
  load_balance_hosts: { disable: NO_EFFECT },
};

const SYNONYMS = {
  connection_limit: "max",
  pool_timeout: "queue_timeout",
  keepalives_idle: "keep_alive",
  fallback_application_name: "application_name",
};

/** What to do instead of each parameter that cannot be honoured. */
const REFUSED = {
  hostaddr: "Give the address as the host.",
  passfile: "Name the file in PGPASSFILE.",
  service: "Write the service's settings into the URL.",
  socket_timeout: "Set `limits.statementMs`.",
  sslidentity: "Give PEM files as `sslcert` and `sslkey`.",
  sslpassword: "Give `sslkey` a key that is not encrypted.",
  sslcrl: REMOVE,
  sslcrldir: REMOVE,
  ssl_max_protocol_version: REMOVE,
  requirepeer: REMOVE,
};

const NUMBERS = ["max", "connection_limit", "connect_timeout", "queue_timeout", "pool_timeout", "keepalives_idle"];
const TLS_MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const TLS_FILES = ["sslrootcert", "sslcert", "sslkey"];

/** Reads a URL as libpq, Prisma or a provider writes it. Postgres takes any other parameter as a setting, or names it. */
export function readConnectionUrl(text: string): ConnectionUrl {
  const [, address = "", search = ""] = /^([^?]*)\??([^#]*)/s.exec(text) ?? [];
  const given = [...new URLSearchParams(search)];
  if (hasBrokenPassword(address, given)) {
    throw wrongUrl(
      "its host cannot be told from its password.",
      "Write it as postgres://user:password@host:5432/database, with %2F for / and %3F for ? in the password.",
    );
  }
  const parameters = new Map(given);
  refuseMistakes(parameters);
  translate(parameters);
  // Given `host`, the driver would forget the port before the path.
  const port = /:\/\/(?:[^/]*@)?[^/@,]*:(\d+)(?:\/|$)/.exec(address)?.[1];
  if (port && parameters.has("host") && !parameters.has("port") && !parameters.get("host")?.includes(":")) {
    parameters.set("port", port);
  }
  const number = (name: string) => (parameters.get(name) ? Number.parseFloat(parameters.get(name) ?? "") : undefined);
  return {
    url: `${address}?${new URLSearchParams([...parameters])}`,
    poolSize: number("max") || undefined,
    prepare: ["false", "disable"].includes(parameters.get("prepare") ?? "") ? false : undefined,
    connectSeconds: number("connect_timeout"),
    queueSeconds: number("queue_timeout"),
    prefersTls: prefersTls(parameters),
  };
}

export function wrongUrl(cause: string, remedy: string): SetupError {
  return new SetupError(`The database URL is wrong: ${cause}\n${remedy}`);
}

/** A bare / or ? ends a password early. Its pieces would pass for a host or a database, and show up in errors. */
function hasBrokenPassword(address: string, parameters: readonly [string, string][]): boolean {
  const [, credentials, hosts = "", path = ""] = /:\/\/([^/]*@)?([^/]*)(.*)/s.exec(address) ?? [];
  return (
    hosts.split(",").some((host) => /^[^:[]*:\d*[^\d:][^:]*$/.test(host)) ||
    /@.*[/:]/.test(path) ||
    (!credentials && hosts.includes(":") && path.includes("@")) ||
    parameters.some(([name]) => name.includes("@"))
  );
}

function refuseMistakes(parameters: Parameters): void {
  for (const [name, remedy] of Object.entries(REFUSED)) {
    if (parameters.get(name)) throw wrongUrl(`\`${name}\` is not supported.`, remedy);
  }
  for (const name of NUMBERS) {
    if (!/^(\d+(\.\d+)?s?)?$/.test(parameters.get(name) ?? "")) {
      throw wrongUrl(`\`${name}\` is not a number.`, "Write it in digits.");
    }
  }
  if ((parameters.get("schema") || "public") !== "public") {
    throw wrongUrl("`schema` can only be public.", "Remove it, and declare the tables with Drizzle's `pgSchema`.");
  }
  const mode = parameters.get("sslmode");
  if (mode && ![...TLS_MODES, "no-verify", "true", "false"].includes(mode)) throw wrongChoice("sslmode", TLS_MODES);
}

function translate(parameters: Parameters): void {
  const take = (name: string) => {
    const value = parameters.get(name);
    parameters.delete(name);
    return value;
  };
  const suggest = (name: string, value: string) => parameters.has(name) || parameters.set(name, value);

  for (const name of [...MEANINGLESS, ...Object.keys(REFUSED), "schema"]) take(name);
  if (!parameters.get("sslmode")) take("sslmode");
  if (parameters.get("sslmode") === "no-verify") parameters.set("sslmode", "require");
  // Prisma's check of the certificate is an addition to the mode.
  if (parameters.get("sslaccept") === "strict" && parameters.get("sslmode") !== "disable") take("sslmode");
  if (parameters.get("target_session_attrs") === "any") take("target_session_attrs");
  if (take("statement_cache_size") === "0") suggest("prepare", "false");
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = take(name);
    if (!value) continue;
    if (!Object.hasOwn(choices, value)) throw wrongChoice(name, Object.keys(choices));
    const effect = choices[value];
    if (effect) suggest(...effect);
  }
  for (const [name, ours] of Object.entries(SYNONYMS)) {
    const value = take(name);
    if (value) suggest(ours, value);
  }
}

function prefersTls(parameters: Parameters): boolean {
  if (TLS_FILES.some((name) => parameters.get(name))) return false;
  const { PGSSLMODE, PGSSL } = process.env;
  const mode = parameters.get("sslmode") ?? parameters.get("ssl") ?? (PGSSLMODE || PGSSL || "prefer");
  return mode === "prefer" || mode === "allow";
}

function wrongChoice(name: string, values: readonly string[]): SetupError {
  return wrongUrl(`that value of \`${name}\` is not supported.`, `Remove it, or choose from: ${values.join(", ")}.`);
}
