// Puts GraphiQL and React into the package, with their licences, so that `hasmany dev` has an explorer offline.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const { resolve } = createRequire(import.meta.url);
const read = (name, file) => readFileSync(join(dirname(resolve(`${name}/package.json`)), file), "utf8");
const licensed = (name, file) => `/*! ${name}\n\n${read(name, "LICENSE")}*/\n${read(name, file)}\n`;

const scripts = [
  licensed("react", "umd/react.production.min.js"),
  licensed("react-dom", "umd/react-dom.production.min.js"),
  licensed("graphiql", "dist/index.umd.js"),
];

mkdirSync("dist/server/explorer", { recursive: true });
writeFileSync("dist/server/explorer/graphiql.js", scripts.join(";"));
writeFileSync("dist/server/explorer/graphiql.css", licensed("graphiql", "dist/style.css"));
