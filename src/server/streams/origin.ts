import type { IncomingHttpHeaders } from "node:http";
import { isLocal } from "../http/loopback.js";
import type { Service } from "../service.js";

/** How far to trust the page behind a request that no preflight has vetted. A `public` one may not use credentials. */
export function trustIn(headers: IncomingHttpHeaders, { dev, settings }: Service): "trusted" | "public" | "foreign" {
  if (dev) return isLocal(headers) ? "trusted" : "foreign";
  const { origin, host, "x-forwarded-host": forwardedHost, "sec-fetch-site": site } = headers;
  // A `no-cors` request has no origin.
  if (origin === undefined) return site === "cross-site" || site === "same-site" ? "foreign" : "trusted";
  // Each proxy of a chain may add the host that it was asked for.
  if (isAmong(origin, [host, String(forwardedHost ?? "").split(",")[0]])) return "trusted";
  const origins = settings.cors?.origins;
  if (origins === "*") return "public";
  return origins?.includes(origin) ? "trusted" : "foreign";
}

/** Schemes are not compared: behind a proxy, neither the socket nor `X-Forwarded-Proto` surely tells the browser's. */
function isAmong(origin: string, hosts: readonly (string | undefined)[]): boolean {
  if (!URL.canParse(origin)) return false;
  const { host, port, protocol } = new URL(origin);
  const spellings = port ? [host] : [host, `${host}:${protocol === "https:" ? 443 : 80}`];
  return hosts.some((each) => each && spellings.includes(each.trim().toLowerCase()));
}
