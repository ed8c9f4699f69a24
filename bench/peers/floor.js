// No GraphQL: for each read and small write, node:http passes on the JSON that one prepared statement builds.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import postgres from "postgres";

const { DATABASE_URL, POOL_SIZE, PORT } = process.env;
const sql = postgres(DATABASE_URL, { max: Number(POOL_SIZE) });

const object = (select) => `(select row_to_json(r) from (${select}) r)`;
const list = (select) => `(select array_to_json(array(select r from (${select}) r)))`;
const author = (row) => `${object(`select name from users where id = ${row}.author_id`)} as author`;
const commentsOfPost = "from comments c where commentable_type = 'Post' and commentable_id = p.id order by id";

function read(field, value) {
  const text = `select '{"data":{"${field}":' || ${value} || '}}'`;
  return async ({ n }) => (await sql.unsafe(text, [n], { prepare: true }).values())[0][0];
}

/** `changes` are data-modifying CTEs, and `value` reads what they return. */
function write(changes, value, parametersOf) {
  const text = `with ${changes} select '{"data":{"written":' || ${value} || '}}'`;
  return async (variables) => (await sql.unsafe(text, parametersOf(variables), { prepare: true }).values())[0][0];
}

const columnsOf = (rows, ...names) => names.map((name) => rows.map((row) => row[name]));

const operations = {
  point: read("post", object(`select title, ${author("p")} from posts p where id = $1`)),
  feed: read(
    "posts",
    list(`select title, ${author("p")},
        ${list(`select body, ${author("c")} ${commentsOfPost} limit 5`)} as comments,
        ${list("select name from posts_tags join tags on id = tag_id where post_id = p.id order by id")} as tags
      from (select id, title, author_id from posts order by id limit 20 offset $1) p`),
  ),
  poly: read(
    "comments",
    list(`select body, case commentable_type
        when 'Post' then ${object("select title from posts where id = c.commentable_id")}
        when 'Photo' then ${object("select url from photos where id = c.commentable_id")} end as commentable
      from (select body, commentable_type, commentable_id from comments order by id limit 100 offset $1) c`),
  ),
  wide: read(
    "users",
    list(`select name, ${list(`select title, ${list(`select body ${commentsOfPost}`)} as comments
        from posts p where author_id = u.id order by id`)} as posts
      from (select id, name from users order by id limit 100 offset $1) u`),
  ),
  create: write(
    "c as (insert into comments (author_id, post_id, body) values ($1, $2, $3) returning id, body, author_id)",
    object(`select id, body, ${author("c")} from c`),
    ({ input }) => [input.authorId, input.postId, input.body],
  ),
  update: write(
    "p as (update posts set title = $2 where id = $1 returning id, title, author_id)",
    object(`select id, title, ${author("p")} from p`),
    ({ n, input }) => [n, input.title],
  ),
  nested: write(
    `o as (insert into orders (customer) values ($1) returning id, customer),
      i as (insert into items (order_id, sku, quantity)
        select o.id, given.* from o, unnest($2::text[], $3::integer[]) given returning id, sku, quantity)`,
    object(`select id, customer, ${list("select * from i")} as items from o`),
    ({ input }) => [input.customer, ...columnsOf(input.items, "sku", "quantity")],
  ),
  bulk: write(
    `c as (insert into comments (author_id, post_id, body)
      select * from unnest($1::integer[], $2::integer[], $3::text[]) returning id, body)`,
    object(`select ${list("select * from c")} as nodes`),
    ({ inputs }) => columnsOf(inputs, "authorId", "postId", "body"),
  ),
  order: ({ input }) =>
    sql.begin(async (sql) => {
      const [{ id }] = await sql`insert into orders (customer) values (${input.customer}) returning id`;
      await sql`insert into items ${sql(input.items.create.map((item) => ({ order_id: id, ...item })))}`;
      return JSON.stringify({ data: { createOrder: { id: String(id) } } });
    }),
};

createServer(async (request, response) => {
  const { query, variables } = await json(request).catch(() => ({}));
  if (!query) return response.writeHead(400).end();
  const answer = await operations[query](variables);
  response.setHeader("content-type", "application/json").end(answer);
}).listen(Number(PORT), "127.0.0.1");
