import { ApolloServer } from "@apollo/server";
import { ApolloServerPluginCacheControlDisabled } from "@apollo/server/plugin/disabled";
import { startStandaloneServer } from "@apollo/server/standalone";
import { buildSchema } from "drizzle-graphql";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import * as tables from "./drizzle-tables.js";

const { DATABASE_URL, POOL_SIZE, PORT } = process.env;

const db = drizzle(postgres(DATABASE_URL, { max: Number(POOL_SIZE) }), { schema: tables, casing: "snake_case" });
const server = new ApolloServer({
  schema: buildSchema(db).schema,
  // It wraps every field's resolver, and nothing here uses it.
  plugins: [ApolloServerPluginCacheControlDisabled()],
});
await startStandaloneServer(server, { listen: { port: Number(PORT), host: "127.0.0.1" } });
