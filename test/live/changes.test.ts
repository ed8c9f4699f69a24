import { expect, onTestFinished, test, vi } from "vitest";
import { connectPostgres } from "../../src/db/postgres.js";
import { getOrAdd } from "../../src/model/lists.js";
import { storedTables } from "../../src/model/stored-tables.js";
import { CHANNEL, triggersSql } from "../../src/sql/notifications.js";
import { type Engine, engines, type TestDatabase } from "../support/database.js";
import { createForum, serve, world } from "./forum.js";

const shows = (seen: { last(): unknown }, data: unknown) =>
  vi.waitFor(() => expect(seen.last()).toEqual(data), { timeout: 10_000, interval: 10 });
const retitle = (id: number, title: string) =>
  `mutation { updatePost(id: ${id}, input: { title: "${title}" }) { id } }`;

/** PGlite is slow to start, so the tests on both engines share their databases. */
const forums = new Map<Engine, Promise<TestDatabase>>();
const forumOn = (engine: Engine) => getOrAdd(forums, engine, () => createForum(engine));

test.each(engines)("counters, cascades, rule conditions and triggers show without a poll on %s", async (engine) => {
  const db = await forumOn(engine);
  const { api, request, watch, faults } = serve(db);
  const posts = watch("{ posts { commentsCount } }", 1);
  const comments = watch("{ commentsAggregate { count } }");
  await shows(posts, { posts: [{ commentsCount: 0 }] });

  await request("mutation { createComment(input: { postId: 1 }) { id } }");
  await shows(posts, { posts: [{ commentsCount: 1 }] });
  await shows(comments, { commentsAggregate: { count: 1 } });
  await request("mutation { updateUser(id: 1, input: { active: false }) { id } }");
  await shows(posts, { posts: [] });
  await request("mutation { deleteUser(id: 1) { id } }");
  await shows(comments, { commentsAggregate: { count: 0 } });

  await db.sql(triggersSql(storedTables(api.catalog)));
  await db.sql('insert into comments ("postId") values (2), (3)');
  await shows(comments, { commentsAggregate: { count: 2 } });
  expect(faults).toEqual([]);
});

test("a server with no subscriber tells the others, also after every connection was ended", async () => {
  const db = await createForum();
  const [writer, reader] = [serve(db), serve(db)];
  const seen = reader.watch("{ posts { title } }", 1);
  await shows(seen, { posts: [{ title: "Post (1)" }] });
  await writer.request(retitle(1, "Told"));
  await shows(seen, { posts: [{ title: "Told" }] });

  await db.sql(`update posts set title = 'Missed'; commit; select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid()`);
  await shows(seen, { posts: [{ title: "Missed" }] });
  await writer.request(retitle(1, "Again"));
  await shows(seen, { posts: [{ title: "Again" }] });
  expect(seen.results).toHaveLength(4);
});

test.each(engines)("a server that is replaced stops listening, and leaves the next one be, on %s", async (engine) => {
  const { database, sql } = await forumOn(engine);
  const heard: number[] = [];
  const start = (place: number) => {
    const listen: typeof database.listen = (channel, onNotify, onListen) =>
      database.listen(channel, (payload) => heard.push(place) && onNotify(payload), onListen);
    return serve({ url: "", database: { ...database, listen } });
  };
  const hears = (place: number) =>
    vi.waitFor(async () => {
      await sql(`notify ${CHANNEL}`);
      expect(new Set(heard.splice(0))).toEqual(new Set([place]));
    }, 10_000);
  const [old, next] = [start(1), start(2)];
  old.watch("{ notes { id } }");
  await hears(1);
  next.watch("{ notes { id } }");
  await old.close();
  await hears(2);
});

test("a notification holds table names and hints of keys, and nothing of other values", async () => {
  const db = await createForum();
  const { request } = serve(db);
  const heard: unknown[] = [];
  await db.database.listen(
    CHANNEL,
    (payload) => heard.push(JSON.parse(payload)),
    () => {},
  );
  for (const [at, title] of ["One", "Other"].entries()) {
    await request(`mutation { createPost(input: { userId: 7, title: "${title}" }) { id } }`);
    await vi.waitFor(() => expect(heard).toHaveLength(at + 1));
  }
  const hints = [expect.any(Number), expect.any(Number)];
  expect(heard).toEqual(Array(2).fill({ from: expect.any(String), tables: ["posts"], hints }));
});

test("the poll finds other writes, and rules that change their mind", async () => {
  const db = await createForum();
  const seen = serve(db, 50).watch("{ posts { title } }", 1);
  await shows(seen, { posts: [{ title: "Post (1)" }] });
  await db.sql("update posts set title = 'Polled'");
  await shows(seen, { posts: [{ title: "Polled" }] });
  world.isClosed = true;
  await shows(seen, { posts: [] }).finally(() => Object.assign(world, { isClosed: false }));
});

test("the poll does not run a viewer again while its rules and rows stay", async () => {
  const { watch, sent } = serve(await createForum(), 20);
  const seen = watch("{ posts { title } }", 1);
  await shows(seen, { posts: [{ title: "Post (1)" }] });
  const before = sent.length;
  await vi.waitFor(() => expect(sent.length).toBeGreaterThan(before + 5), 30_000);
  expect(seen.runs).toBe(1);
});

test("in an outage, the polls do not multiply a viewer's retries", async () => {
  const { database, url } = await createForum();
  const gone = connectPostgres({ url });
  await gone.close();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const { watch, close } = serve(
    { url: "", database: { ...database, primary: gone.primary, listen: () => new Promise(() => {}) } },
    100,
  );
  const seen = watch("{ notes { id } }");
  await vi.waitUntil(() => seen.runs > 0);
  const timers = vi.getTimerCount();
  await vi.waitUntil(() => seen.runs > 5, 10_000);
  expect(vi.getTimerCount()).toBeLessThanOrEqual(timers);
  await close();
});

test("a hundred viewers share a few statements, and only those whose rows differ run again", async () => {
  const { request, watch, sent, isListening } = serve(await createForum());
  const note = watch("{ notes { body } }");
  // Everything is checked once at that point.
  await vi.waitUntil(isListening, 10_000);
  const viewers = Array.from({ length: 100 }, (_, at) => watch("{ posts { title viewer comments { id } } }", at + 1));
  const titled = (at: number, title: string) => ({ posts: [{ title, viewer: at + 1, comments: [] }] });
  for (const [at, seen] of viewers.entries()) await shows(seen, titled(at, `Post (${at + 1})`));
  await request(retitle(7, "One"));
  await shows(viewers[6] ?? note, titled(6, "One"));
  expect(viewers.filter(({ runs }) => runs > 1)).toEqual([viewers[6]]);

  const noteChecks = () => sent.filter((text) => text.includes('"notes"')).length;
  const before = noteChecks();
  await request('mutation { updatePosts(where: { id: { gt: 0 } }, input: { title: "All" }) { count } }');
  for (const [at, seen] of viewers.entries()) await shows(seen, titled(at, "All"));
  expect(sent.length).toBeLessThan(50);
  expect(noteChecks()).toBe(before);
});

test("subscribers who share rows keep their own context, and one's error is its own", async () => {
  const { watch } = serve(await createForum());
  const bad = watch('{ posts(where: { title: { like: "P\\\\" } }) { viewer } }', 1);
  const good = [2, 3].map((id) => watch('{ posts(where: { title: { like: "P%" } }) { viewer } }', id));
  for (const [at, seen] of good.entries()) await shows(seen, { posts: [{ viewer: at + 2 }] });
  await vi.waitFor(() => expect(bad.results[0]?.errors).toHaveLength(1));
});

test.each([1, 2, 3])("after any writes, each last result equals a fresh query (seed %i)", async (seed) => {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  const db = await createForum();
  const [one, other] = [serve(db), serve(db)];
  const anyServer = () => (below(2) ? one : other);
  const selections = [
    "{ posts(limit: 3, orderBy: [{ title: DESC }]) { title commentsCount user { active } comments(limit: 2) { id } } }",
    "{ postsConnection(first: 2) { totalCount nodes { title commentsAggregate { count } } } }",
    "{ comments { id post { title } } }",
    "{ post(id: 2) { title viewer } }",
  ];
  const titles = [null, "", 'a "b"', "c\\d", "(é,\n)", "$1"];
  const writes = [
    (id: number) => `createPost(input: { userId: ${id} }) { id }`,
    (id: number) => `createComment(input: { postId: ${id} }) { id }`,
    (id: number) => `updatePost(id: ${id}, input: { title: ${JSON.stringify(titles[below(6)])} }) { id }`,
    (id: number) => `updatePost(id: ${id}, input: { userId: ${1 + below(4)} }) { id }`,
    (id: number) => `updateUser(id: ${id}, input: { active: ${below(3) > 0} }) { id }`,
    (id: number) => `deleteComments(where: { postId: { eq: ${id} } }) { count }`,
  ];
  const watched = [];
  for (let step = 0; step < 60; step++) {
    const [selection, viewer] = [String(selections[below(4)]), below(5)];
    const written = anyServer().request(`mutation { ${writes[below(6)]?.(1 + below(4))} }`);
    watched.push({ selection, viewer, seen: anyServer().watch(selection, viewer) });
    await written;
  }
  for (const { selection, viewer, seen } of watched) {
    await shows(seen, await one.request(selection, viewer));
    for (const [at, result] of seen.results.entries()) expect(result).not.toEqual(seen.results[at - 1]);
  }
  expect([...one.faults, ...other.faults]).toEqual([]);
});
