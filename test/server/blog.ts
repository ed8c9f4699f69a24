import { boolean, integer, pgTable, pgView, primaryKey, serial, text } from "drizzle-orm/pg-core";
import { defineApp, RequestError } from "hasmany";

export const blogSql = `
  create table users (id serial primary key, name text not null unique);
  create table posts (
    id serial primary key,
    author_id int references users,
    title text not null,
    published boolean not null default true
  );
  create table photos (id serial primary key, url text not null, type text);
  create table comments (id serial primary key, body text not null, commentable_type text, commentable_id int);
  create table tickets (tenant int, id int, subject text not null, primary key (tenant, id));
  create view tallies as select 1 as id, title from posts;
  create view gates as select 1 as id from pg_advisory_xact_lock_shared(1);

  insert into users (name) values ('Ann'), ('Bo');
  insert into posts (author_id, title, published) values (1, 'One', true), (1, 'Two', true), (2, 'Three', true), (2, 'Draft', false);
  insert into photos (url, type) values ('hill.jpg', null), ('bay.jpg', 'Panorama');
  insert into comments (body, commentable_type, commentable_id) values ('Good', 'Post', 1), ('Wide', 'Photo', 2);
  insert into tickets values (1, 1, 'Printer'), (2, 1, 'Login');`;

const users = pgTable("users", { id: serial().primaryKey(), name: text().notNull().unique() });
const posts = pgTable("posts", {
  id: serial().primaryKey(),
  authorId: integer().references(() => users.id),
  title: text().notNull(),
  published: boolean().notNull().default(true),
});
const photos = pgTable("photos", { id: serial().primaryKey(), url: text().notNull(), type: text() });
const comments = pgTable("comments", {
  id: serial().primaryKey(),
  body: text().notNull(),
  commentableType: text(),
  commentableId: integer(),
});
const tickets = pgTable("tickets", { tenant: integer(), id: integer(), subject: text().notNull() }, (ticket) => [
  primaryKey({ columns: [ticket.tenant, ticket.id] }),
]);
const tallies = pgView("tallies", { id: integer(), title: text() }).existing();
/** Reading it waits for as long as a test holds advisory lock 1. */
const gates = pgView("gates", { id: integer() }).existing();

export const app = defineApp({
  tables: { User: users, Post: posts, Photo: photos, Comment: comments, Ticket: tickets, Tally: tallies, Gate: gates },
  subtypes: { Panorama: "Photo" },
  casing: "snake_case",
  access: { read: true, write: true },
  context({ headers }) {
    const user = headers.get("x-user");
    if (user === "stranger") throw new RequestError("UNAUTHENTICATED", "Sign in again.");
    if (user === "broken") throw new Error("The directory at ldap.internal is down.");
    return { editor: user === "editor" };
  },
});

export const models = [
  app.model("User", (m) => ({ associations: { posts: m.hasMany("Post", { foreignKey: "authorId" }) } })),
  app.model("Post", (m) => ({
    associations: { author: m.belongsTo("User"), comments: m.hasMany("Comment", { as: "commentable" }) },
    validates: { title: { presence: true } },
    access: { read: ({ editor }) => editor || { published: { eq: true } } },
  })),
  app.model("Photo", (m) => ({ associations: { comments: m.hasMany("Comment", { as: "commentable" }) } })),
  app.model("Comment", (m) => ({ associations: { commentable: m.belongsToPolymorphic() } })),
];

export const blog = app.schema(models);
