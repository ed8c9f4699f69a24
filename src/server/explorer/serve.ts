import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Api } from "../../graphql/api.js";
import { exampleQuery } from "../example-query.js";
import { sendText } from "../http/send.js";
import { offlinePage, sandboxPage } from "./pages.js";

/** The build copies these files here. */
const ASSETS = new Map([
  ["/explorer/graphiql.js", { file: new URL("graphiql.js", import.meta.url), type: "text/javascript" }],
  ["/explorer/graphiql.css", { file: new URL("graphiql.css", import.meta.url), type: "text/css" }],
]);

/** Returns true if the request was a browser's for an explorer, which it answers. */
export function serveExplorer(request: IncomingMessage, response: ServerResponse, { schema }: Api): boolean {
  if (request.method !== "GET") return false;
  const [path = ""] = (request.url ?? "").split("?", 1);
  const asset = ASSETS.get(path);
  if (asset) {
    readFile(asset.file).then(
      (content) => send(response, asset.type, content),
      () => sendText(response, 404, "This copy of hasmany was built without the explorer. Run `npm run build`."),
    );
  } else if (path === "/explorer") {
    send(response, "text/html", offlinePage(exampleQuery(schema)));
  } else if (["/", "/graphql", "/graphql/"].includes(path) && request.headers.accept?.includes("text/html")) {
    send(response, "text/html", sandboxPage(exampleQuery(schema)));
  } else {
    return false;
  }
  return true;
}

function send(response: ServerResponse, type: string, content: string | Buffer): void {
  response.writeHead(200, {
    "content-type": `${type}; charset=utf-8`,
    "cache-control": "no-store",
    "content-security-policy": "frame-ancestors 'none'",
  });
  response.end(content);
}
