import { createHash } from "node:crypto";
import { ApolloClient, CombinedGraphQLErrors, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { relayStylePagination } from "@apollo/client/utilities";
import { createJiti } from "jiti";
import { describe, expect, test } from "vitest";
import { blogSql } from "../server/blog.js";
import { createBlogProject, serve } from "../server/serve.js";
import { runCli, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

const cwd = await createBlogProject();
await writeFiles(cwd, { "cache-config.ts": (await runCli(["print", "--cache-config"], { cwd })).stdout });
const { cacheConfig } = await createJiti(cwd).import(`${cwd}/cache-config.ts`);

const db = await createDatabase(blogSql);
const server = await serve(db);

function createClient(transport: "POST" | "GET" | "persisted queries") {
  const sent: { method?: string; hasQuery: boolean }[] = [];
  const http = new HttpLink({
    uri: server.url,
    useGETForQueries: transport === "GET",
    fetch(url, init) {
      sent.push({ method: init?.method, hasQuery: /[?&]query=|"query":/.test(`${url} ${init?.body}`) });
      return fetch(url, init);
    },
  });
  const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
  const link =
    transport === "persisted queries"
      ? new PersistedQueryLink({ sha256, useGETForHashedQueries: true }).concat(http)
      : http;
  const cache = new InMemoryCache(cacheConfig);
  cache.policies.addTypePolicies({
    Query: { fields: { postsConnection: relayStylePagination(["where", "orderBy"]) } },
  });
  return { client: new ApolloClient({ link, cache }), sent };
}

describe.each(["POST", "GET", "persisted queries"] as const)("over %s", (transport) => {
  test("fragments on unions and on base models match from the cache", async () => {
    const { client, sent } = createClient(transport);
    const query = gql`{ comments { id commentable { ... on Post { id title } ... on Photo { id url } } } }`;
    await client.query({ query });
    expect(client.readQuery({ query })).toMatchObject({
      comments: [
        { commentable: { __typename: "Post", title: "One" } },
        { commentable: { __typename: "Panorama", url: "bay.jpg" } },
      ],
    });
    expect(sent[0]?.method).toBe(transport === "POST" ? "POST" : "GET");
  });

  test("rows that share an id stay apart, with a composite key or with none", async () => {
    const { client } = createClient(transport);
    const query = gql`{ tickets { tenant id subject } tallies(orderBy: [{ title: ASC }], limit: 2) { id title } }`;
    await client.query({ query });
    expect(client.readQuery({ query })).toMatchObject({
      tickets: [{ subject: "Printer" }, { subject: "Login" }],
      tallies: [{ title: "Draft" }, { title: "One" }],
    });
  });

  test("pages of a connection join up", async () => {
    const { client } = createClient(transport);
    const query = gql`query ($after: String) {
      postsConnection(first: 2, after: $after) { edges { cursor node { id title } } pageInfo { endCursor hasNextPage } }
    }`;
    const { data } = await client.query({ query });
    await client.query({
      query,
      variables: { after: data.postsConnection.pageInfo.endCursor },
      fetchPolicy: "network-only",
    });
    const { edges, pageInfo } = client.readQuery({ query }).postsConnection;
    expect([edges.map(({ node }) => node.title), pageInfo.hasNextPage]).toEqual([["One", "Two", "Three"], false]);
  });

  test("a mutation's result updates what is cached, and its errors keep their issues", async () => {
    const { client } = createClient(transport);
    const query = gql`{ post(id: 1) { id author { id name } } }`;
    const mutation = gql`mutation ($name: String!) { updateUser(id: 1, input: { name: $name }) { id name } }`;
    await client.query({ query });
    await client.mutate({ mutation, variables: { name: transport } });
    expect(client.readQuery({ query }).post.author.name).toBe(transport);

    const error = await client.mutate({ mutation, variables: { name: "Bo" } }).catch((thrown) => thrown);
    expect(CombinedGraphQLErrors.is(error) && error.errors[0]?.extensions).toMatchObject({
      issues: [{ code: "taken" }],
    });
  });
});

test("an aggregate's id is not taken for a key", async () => {
  const { client } = createClient("POST");
  const query = gql`{
    others: postsAggregate(where: { title: { ne: "Two" } }) { max { id title } }
    every: postsAggregate { max { id title } }
  }`;
  await client.query({ query });
  expect(client.readQuery({ query })).toMatchObject({
    others: { max: { id: "3", title: "Three" } },
    every: { max: { id: "3", title: "Two" } },
  });
});

test("a persisted query's text is sent once, and after that only its hash", async () => {
  const query = gql`query Persisted { user(id: 2) { id name } }`;
  const [first, second] = [createClient("persisted queries"), createClient("persisted queries")];
  await first.client.query({ query });
  expect((await second.client.query({ query })).data).toMatchObject({ user: { name: "Bo" } });
  expect([first.sent, second.sent]).toEqual([
    [
      { method: "GET", hasQuery: false },
      { method: "POST", hasQuery: true },
    ],
    [{ method: "GET", hasQuery: false }],
  ]);
});
