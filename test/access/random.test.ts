import fc from "fast-check";
import type { AppSchema } from "hasmany";
import { expect, test } from "vitest";
import plain, { tables } from "../reading/random/app.js";
import { selections, worlds } from "../reading/random/arbitraries.js";
import { LANGUAGE, models } from "../reading/random/naive-models.js";
import { rootLink } from "../reading/random/naive-reader.js";
import { printField } from "../reading/random/print.js";
import { createApi, type Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { as, type Context, context } from "./support.js";

const reading = (read: (context: Context) => unknown) => ({ access: { read } });

const rules: Record<string, object> = {
  User: reading(({ viewer }) => ({
    OR: [{ id: { eq: viewer } }, { score: { gte: 0 } }, { pupils: { some: { id: { eq: viewer } } } }],
  })),
  Profile: reading(({ viewer }) => ({ userId: { ne: viewer } })),
  Post: reading(({ viewer }) => ({
    OR: [{ live: true }, { authorId: { eq: viewer } }, { readers: { some: { id: { eq: viewer } } } }],
  })),
  Question: reading(() => ({ score: { gt: 0 } })),
  Photo: {
    ...reading(() => ({ NOT: { author: { score: { lt: 0 } } } })),
    fields: { authorId: { read: () => ({ score: { ne: 1 } }) } },
  },
  Comment: {
    ...reading(() => ({ commentable: { post: { title: { isNull: false } }, photo: {} } })),
    fields: { score: { read: ({ viewer }: Context) => ({ authorId: { gte: viewer } }) } },
  },
  Tag: reading(({ viewer }) => viewer === 1 || { name: { ne: "a" } }),
  Tagging: reading(() => ({ position: { ne: 0 } })),
  Edition: reading(() => ({ number: { lt: 10 } })),
  Print: reading(({ viewer }) => viewer !== 2),
};

/** The same rules, written out in SQL. As one statement, each delete sees the rows that the others remove. */
const removeWhatIsHidden = (viewer: number) => `
  with a as (delete from users u where (id = ${viewer} or score >= 0
         or exists (select from users where "mentorId" = u.id and id = ${viewer} and not banned)) is not true),
       b as (delete from profiles where "userId" = ${viewer}),
       c as (delete from posts p where (case when type in ('Question', 'Poll') then score > 0
         else status = 0 or "authorId" = ${viewer} or exists (select from posts_users join users on users.id = "userId"
           where "postId" = p.id and users.id = ${viewer} and not banned) end) is not true),
       d as (delete from photos p where exists (select from users where id = p."authorId" and score < 0 and not banned)),
       e as (delete from comments c where not exists (select from posts
           where c."commentableType" = 'Post' and id::text = c."commentableId" and title is not null)
         and not exists (select from photos where c."commentableType" = 'Photo' and id::text = c."commentableId")),
       f as (delete from tags where ${viewer} <> 1 and name = 'a'),
       g as (delete from taggings where position = 0),
       h as (delete from editions where number >= 10)
  delete from prints where ${viewer} = 2;
  update photos set "authorId" = null where score = 1;
  update comments set score = null where ("authorId" >= ${viewer}) is not true`;

const declared = new Map(plain.declarations.map(({ model, options }: Json) => [model, options]));
const ruled: AppSchema = {
  ...plain,
  app: { ...plain.app, context: (request) => ({ ...context(request), language: LANGUAGE }), cursorSecret: "secret" },
  declarations: [...new Set([...declared.keys(), ...Object.keys(rules)])].map((model) => ({
    model,
    options: { ...declared.get(model), ...rules[model] },
  })),
};

const db = await createDatabase(tables);
const [guarded, open] = [await createApi(ruled, db), await createApi(plain, db)];

// To search further: TEST_SEED=7 TEST_WORLDS=500 npx vitest run test/access/random
test("a caller reads what anyone would from a database without the rows and values hidden from them", async () => {
  const reads = Object.entries(models).flatMap(([name, { list }]) =>
    list ? selections(list, rootLink(name), 2).map((each) => `{ found: ${printField(rootLink(name), each)} }`) : [],
  );
  const queries = fc.array(fc.oneof(...reads), { size: "max", minLength: 10, maxLength: 25 });
  let differences = 0;

  const property = fc.asyncProperty(worlds, fc.nat(4), queries, async (world, viewer, all) => {
    const refills = Object.entries(world).map(
      ([table, rows]) => `delete from ${table};
        insert into ${table} select * from jsonb_populate_recordset(null::${table}, '${JSON.stringify(rows)}');
        analyze ${table};`,
    );
    const openly = (query: string) => open.data(query, {}, { "accept-language": LANGUAGE });
    await db.sql(refills.join(""));
    // What is kept of an operation that recurs must not carry over from one caller to the next.
    for (const other of [1, 2, 3]) await guarded.data(String(all[0]), {}, as((viewer + other) % 5));
    const seen = await Promise.all(all.map((query) => guarded.data(query, {}, as(viewer))));
    const whole = await Promise.all(all.slice(0, 3).map(openly));
    differences += whole.filter((data, at) => JSON.stringify(data) !== JSON.stringify(seen[at])).length;

    await db.sql(removeWhatIsHidden(viewer));
    for (const [at, query] of all.entries()) expect(seen[at], query).toEqual(await openly(query));
  });
  const [seed, numRuns] = [Number(process.env.TEST_SEED ?? 1), Number(process.env.TEST_WORLDS ?? 12)];
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  expect(differences, "reads that the rules changed").toBeGreaterThan(0);
});
