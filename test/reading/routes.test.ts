import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { test } from "vitest";
import { expectMany, expectOne, named, serve } from "./support.js";

const users = pgTable("users", named());
const posts = pgTable("posts", { ...named(), authorId: integer() });
const subscriptions = pgTable("subscriptions", { userId: integer(), topicType: text(), topicId: integer() });
const friendships = pgTable("friendships", { userId: integer(), friendId: integer() });

const app = defineApp({ tables: { User: users, Post: posts, Subscription: subscriptions } });

const Subscription = app.model("Subscription", (m) => ({
  associations: { user: m.belongsTo("User"), topic: m.belongsToPolymorphic() },
}));

const subscribable = app.concern((m) => ({ subscriptions: m.hasMany("Subscription", { as: "topic" }) }));

const User = app.model("User", (m) => ({
  associations: {
    ...subscribable,
    followers: m.hasMany("User", { through: "subscriptions", source: "user" }),
    friends: m.hasAndBelongsToMany("User", { joinTable: friendships, associationForeignKey: "friendId" }),
    posts: m.hasMany("Post", { foreignKey: "authorId" }),
    audience: m.hasMany("User", { through: "posts" }),
    friendsPosts: m.hasMany("Post", { through: "friends", source: "posts", orderBy: [{ name: "DESC" }], limit: 2 }),
  },
}));

const Post = app.model("Post", (m) => ({
  associations: {
    ...subscribable,
    author: m.belongsTo("User"),
    audience: m.hasMany("User", { through: ["subscriptions", "author"], source: ["user", "followers"] }),
    firstTwo: m.hasMany("User", {
      through: ["subscriptions", "author"],
      source: ["user", "followers"],
      orderBy: [{ name: "DESC" }],
      limit: 2,
    }),
    firstReader: m.hasOne("User", { through: ["subscriptions", "author"], source: ["user", "followers"] }),
  },
}));

const api = await serve(
  app.schema([User, Post, Subscription]),
  `insert into users values (1, 'Ann'), (2, 'Bo'), (3, 'Cy'), (4, 'Di');
   insert into posts values (1, 'Essay', 1), (2, 'Note', 1), (3, 'Poem', 2), (4, 'Rumour', null);
   insert into subscriptions values (4, 'Post', 1), (3, 'Post', 1), (3, 'User', 1), (2, 'User', 1), (1, 'Post', 4);
   insert into friendships values (3, 1), (3, 2), (3, 1), (1, 2)`,
  { also: { friendships } },
);

test("one list by several routes holds each record once", () =>
  expectMany(api, "posts.audience", { Essay: ["Bo", "Cy", "Di"], Note: ["Bo", "Cy"], Poem: [], Rumour: ["Ann"] }));

test("a limit counts the records of all the routes together", async () => {
  await expectMany(api, "posts.firstTwo", { Essay: ["Di", "Cy"], Note: ["Cy", "Bo"], Poem: [], Rumour: ["Ann"] });
  await expectOne(api, "posts.firstReader", { Essay: "Bo", Note: "Bo", Poem: null, Rumour: "Ann" });
});

test("a list by several routes can be the source of another through", () =>
  expectMany(api, "users.audience", { Ann: ["Bo", "Cy", "Di"], Bo: [], Cy: [], Di: [] }));

test("a link that a keyless join table stores twice is listed once, also on the way to something else", async () => {
  await expectMany(api, "users.friends", { Ann: ["Bo"], Bo: [], Cy: ["Ann", "Bo"], Di: [] });
  await expectMany(api, "users.friendsPosts", { Ann: ["Poem"], Bo: [], Cy: ["Poem", "Note"], Di: [] });
});
