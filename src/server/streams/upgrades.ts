import { type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { Server as TlsServer } from "node:tls";
import { getOrAdd } from "../../model/lists.js";

/** Returns false to leave the request alone. */
type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => boolean;

/** All the paths of a server share one listener, or each would leave a stray upgrade to the others. */
const routesByServer = new WeakMap<Server, Map<string, Upgrade>>();

/** Hands over a server's WebSocket upgrades at one path, in place of whoever had it before. */
export function onUpgrade(server: Server, path: string, upgrade: Upgrade): void {
  getOrAdd(routesByServer, server, () => routeUpgrades(server)).set(path, upgrade);
}

function routeUpgrades(server: Server): Map<string, Upgrade> {
  const routes = new Map<string, Upgrade>();
  server.on("upgrade", (request, socket, head) => {
    const [asked = ""] = (request.url ?? "").split("?", 1);
    const upgrade = routes.get(asked) ?? routes.get(asked.replace(/\/$/, ""));
    if (request.headers.upgrade?.toLowerCase() === "websocket" && upgrade?.(request, socket, head)) return;
    if (server.listenerCount("upgrade") === 1) decline(server, request, socket, head);
  });
  return routes;
}

/** With a listener, Node stops serving requests that merely offer an upgrade, as Java's client does with `h2c`. */
function decline(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const lines = Object.entries(request.headersDistinct)
    .filter(([name]) => name !== "upgrade")
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
  const start = `${request.method} ${request.url} HTTP/${request.httpVersion}\r\n${lines.join("")}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(start, "latin1"), head]));
  server.emit(server instanceof TlsServer ? "secureConnection" : "connection", socket);
}

export function refuseUpgrade(socket: Duplex, status: number, reason: string): void {
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "connection: close",
    "content-type: text/plain; charset=utf-8",
    `content-length: ${Buffer.byteLength(reason)}`,
  ];
  socket.end(`${head.join("\r\n")}\r\n\r\n${reason}`, () => socket.destroy());
}
