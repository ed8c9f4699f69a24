import { integer, jsonb, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import type { Json } from "../support/api.js";

const id = () => integer().primaryKey();
const users = pgTable("users", { id: id(), name: text() });
const tags = pgTable("tags", { id: id() });
const tables = {
  User: users,
  Profile: pgTable("profiles", { id: id(), userId: integer() }),
  Post: pgTable("posts", { id: id(), userId: integer(), title: text(), details: jsonb() }),
  Comment: pgTable("comments", { id: id(), postId: integer(), subjectType: text(), subjectId: integer() }),
  Tag: tags,
  Device: pgTable("devices", { id: uuid().primaryKey() }),
  Alert: pgTable("alerts", { id: id(), deviceId: integer() }),
  Message: pgTable("messages", {
    id: id(),
    senderId: integer().references(() => users.id),
    recipientId: integer().references(() => users.id),
  }),
  Seat: pgTable("seats", { row: integer(), number: integer() }, (t) => [primaryKey({ columns: [t.row, t.number] })]),
};
const labellings = pgTable("labellings", { postId: integer(), tagId: integer() });

/** What stops an app with these models from starting. Types would catch some of it, but JavaScript has none. */
function mistakesIn(models: Record<string, (m: Json) => object>, options: object = {}) {
  const app: Json = defineApp({ tables, ...options });
  try {
    buildApi(app.schema(Object.entries(models).map(([name, declare]) => app.model(name, declare))));
  } catch (error) {
    expect(error).toMatchObject({ name: "DeclarationError" });
    return (error as Error).message.split("\n");
  }
  return [];
}

const having = (associations: (m: Json) => object) => (m: Json) => ({ associations: associations(m) });
const postsOfUser = (more: (m: Json) => object) => having((m) => ({ posts: m.hasMany("Post"), ...more(m) }));

describe("keys", () => {
  test("a missing foreign key column, on either side", () => {
    expect(mistakesIn({ Post: having((m) => ({ tag: m.belongsTo("Tag") })) })).toEqual([
      'Post.tag: Post has no foreign key column "tagId".',
      "Add it, or name another in `foreignKey`.",
    ]);
    expect(mistakesIn({ User: having((m) => ({ tags: m.hasMany("Tag") })) })).toEqual([
      'User.tags: Tag has no foreign key column "userId".',
      "Add it, or name another in `foreignKey`.",
    ]);
  });

  test("a misspelled foreign key", () => {
    expect(mistakesIn({ Post: having((m) => ({ author: m.belongsTo("User", { foreignKey: "usrId" }) })) })).toEqual([
      'Post.author: Post has no column "usrId".',
      'Did you mean "userId"?',
    ]);
  });

  test("two foreign keys that could be meant", () => {
    expect(mistakesIn({ User: having((m) => ({ messages: m.hasMany("Message") })) })).toEqual([
      "User.messages: Message refers to User by senderId and by recipientId.",
      "Choose one in `foreignKey`.",
    ]);
  });

  test("hasOne where belongsTo was meant", () => {
    expect(mistakesIn({ Profile: having((m) => ({ user: m.hasOne("User") })) })).toEqual([
      'Profile.user: User has no column "profileId", but Profile.userId points at User.',
      "Use `belongsTo`: it goes on the model that holds the key.",
    ]);
  });

  test("belongsTo where hasOne was meant", () => {
    expect(mistakesIn({ User: having((m) => ({ profile: m.belongsTo("Profile") })) })).toEqual([
      'User.profile: User has no column "profileId", but Profile.userId points at User.',
      "Use `hasOne`: `belongsTo` goes on the model that holds the key.",
    ]);
  });

  test("a plural belongsTo", () => {
    expect(mistakesIn({ Post: having((m) => ({ users: m.belongsTo("User") })) })).toEqual([
      "Post.users: a belongsTo has one target, but its name is plural.",
      'Name it "user", or use `hasMany`.',
    ]);
    expect(mistakesIn({ Message: having((m) => ({ senders: m.belongsTo("User") })) })).toEqual([
      "Message.senders: a belongsTo has one target, but its name is plural.",
      'Name it "sender", or use `hasMany`.',
    ]);
  });

  test("key types that cannot be compared", () => {
    expect(mistakesIn({ Alert: having((m) => ({ device: m.belongsTo("Device") })) })).toEqual([
      "Alert.device: Alert.deviceId (integer) cannot be compared with Device.id (uuid).",
      "Give both one type, or name other columns in `foreignKey` and `primaryKey`.",
    ]);
  });

  test("keys of different lengths", () => {
    expect(mistakesIn({ Alert: having((m) => ({ seat: m.belongsTo("Seat", { foreignKey: "deviceId" }) })) })).toEqual([
      "Alert.seat: the keys Alert (deviceId) and Seat (row, number) have different lengths.",
      "List matching columns in `foreignKey` and `primaryKey`.",
    ]);
  });

  test("a path into a column that is not JSON", () => {
    const foreignKey = { column: "title", path: ["by"] };
    expect(mistakesIn({ Post: having((m) => ({ editor: m.belongsTo("User", { foreignKey }) })) })).toEqual([
      "Post.editor: Post.title is not JSON, so it has no path.",
      "Name a jsonb column.",
    ]);
  });
});

describe("throughs", () => {
  const Post = having((m) => ({ comments: m.hasMany("Comment") }));

  test("a through that does not exist", () => {
    const userWith = (through: string) => postsOfUser((m) => ({ comments: m.hasMany("Comment", { through }) }));
    expect(mistakesIn({ Post, User: userWith("post") })).toEqual([
      'User.comments: it goes through "post", which is no association of User.',
      'Did you mean "posts"?',
    ]);
    expect(mistakesIn({ Post, User: userWith("articles") })).toEqual([
      'User.comments: it goes through "articles", which is no association of User.',
      "Declare it on User.",
    ]);
  });

  test("a source that does not exist", () => {
    const userWith = (source?: string) =>
      postsOfUser((m) => ({ replies: m.hasMany("Comment", { through: "posts", source }) }));
    expect(mistakesIn({ Post, User: userWith("coments") })).toEqual([
      'User.replies: its source must be "coments" on Post, which has no such association.',
      'Did you mean "comments"?',
    ]);
    expect(mistakesIn({ Post, User: userWith() })).toEqual([
      'User.replies: its source must be "reply" or "replies" on Post, which has no such association.',
      "Name one of its associations in `source`.",
    ]);
  });

  test("a source that leads elsewhere", () => {
    const User = postsOfUser((m) => ({ tags: m.hasMany("Tag", { through: "posts", source: "comments" }) }));
    expect(mistakesIn({ Post, User })).toEqual([
      "User.tags: its source Post.comments leads to Comment, not to Tag.",
      "Change the target, or name another association in `source`.",
    ]);
  });

  test("a cycle, reported once", () => {
    const User = having((m) => ({
      posts: m.hasMany("Post", { through: "comments" }),
      comments: m.hasMany("Comment", { through: "posts" }),
    }));
    expect(mistakesIn({ Post, User })).toEqual([
      "User.comments: it goes through itself: User.posts → User.comments → User.posts.",
      "Make one of these a direct association.",
    ]);
  });

  test("a join table under another name than the convention's", () => {
    const models = { Post: having((m) => ({ tags: m.hasAndBelongsToMany("Tag") })) };
    expect(mistakesIn(models, { joinTables: [labellings] })).toEqual([
      'Post.tags: there is no join table named "posts_tags".',
      '"labellings" holds both keys: pass that table as `joinTable`.',
    ]);
    expect(mistakesIn(models)).toEqual([
      'Post.tags: there is no join table named "posts_tags".',
      "Add it to the app's `joinTables`, or pass another table as `joinTable`.",
    ]);
  });
});

describe("polymorphic parents", () => {
  test("an `as` that does not exist", () => {
    const Comment = having((m) => ({ subject: m.belongsToPolymorphic({ types: ["User"] }) }));
    const postAs = (as: string) => having((m) => ({ comments: m.hasMany("Comment", { as }) }));
    expect(mistakesIn({ Comment, Post: postAs("subjet") })).toEqual([
      'Post.comments: Comment has no polymorphic association "subjet".',
      'Did you mean "subject"?',
    ]);
    expect(mistakesIn({ Comment, Post: postAs("owner") })).toEqual([
      'Post.comments: Comment has no polymorphic association "owner".',
      "Add `owner: m.belongsToPolymorphic()` to Comment.",
    ]);
  });

  test("one with no member", () => {
    expect(mistakesIn({ Comment: having((m) => ({ subject: m.belongsToPolymorphic() })) })).toEqual([
      "Comment.subject: no model can be its parent.",
      'Add `as: "subject"` to a hasMany or hasOne, or list the models in `types`.',
    ]);
  });

  test("a missing type column", () => {
    expect(mistakesIn({ Comment: having((m) => ({ post: m.belongsToPolymorphic({ types: ["Post"] }) })) })).toEqual([
      'Comment.post: Comment has no column "postType".',
      "Add it, or name another in `foreignType`.",
    ]);
  });

  test("a delegate to an enum that means something else on each member", () => {
    const comment = (m: Json) => ({
      associations: { subject: m.belongsToPolymorphic({ types: ["Post", "Profile"] }) },
      delegate: { userId: { to: "subject" } },
    });
    expect(
      mistakesIn({ Comment: comment }, { enums: { Post: { userId: ["a", "b"] }, Profile: { userId: ["b", "a"] } } }),
    ).toEqual([
      'Comment.userId: the members of CommentSubject do not have the same enum in "userId".',
      "Give them the same values, or select the field on each member.",
    ]);
  });

  test("two members that are stored alike", () => {
    const Comment = having((m) => ({ subject: m.belongsToPolymorphic({ storedAs: { Post: "Item", Tag: "Item" } }) }));
    expect(mistakesIn({ Comment })).toEqual([
      'Comment.subject: Post and Tag are both stored as "Item".',
      "Give one of them another value in `storedAs`.",
    ]);
  });
});

describe("one name used twice", () => {
  test("by a column and an association", () => {
    expect(mistakesIn({ Post: having((m) => ({ title: m.belongsTo("User", { foreignKey: "userId" }) })) })).toEqual([
      "Post.title: a column and an association have this name.",
      "Rename the association, or the column's Drizzle property.",
    ]);
  });

  test("by a scope and a column", () => {
    expect(mistakesIn({ Post: () => ({ scopes: { title: { title: { isNull: false } } } }) })).toEqual([
      "Post.title: a scope and another field of the `where` have this name.",
      "Rename the scope.",
    ]);
  });

  test("by a delegate and a column", () => {
    const post = (m: Json) => ({
      associations: { user: m.belongsTo("User") },
      delegate: { title: { to: "user", field: "name" } },
    });
    expect(mistakesIn({ Post: post })).toEqual([
      "Post.title: a delegate and a column or delegate have this name.",
      "Rename the delegate.",
    ]);
  });

  test("by two models", () => {
    expect(mistakesIn({}, { documents: { Tag: { name: text() } } })).toEqual([
      "Tag: two models have this name.",
      "Rename one in `defineApp`.",
    ]);
  });
});

describe("options", () => {
  test("a model that does not exist", () => {
    expect(mistakesIn({ User: having((m) => ({ posts: m.hasMany("Posts") })) })).toEqual([
      'User.posts: there is no model named "Posts".',
      'Did you mean "Post"?',
    ]);
  });

  test("an option in Rails' spelling", () => {
    expect(mistakesIn({ User: having((m) => ({ posts: m.hasMany("Post", { foreign_key: "userId" }) })) })).toEqual([
      "User.posts: `foreign_key` is not an option here.",
      'Did you mean "foreignKey"?',
    ]);
  });

  test("a scope or order on a column that does not exist", () => {
    const User = having((m) => ({
      posts: m.hasMany("Post", { where: { titel: { eq: "a" } } }),
      sorted: m.hasMany("Post", { orderBy: [{ title: "asc" }] }),
    }));
    expect(mistakesIn({ User })).toEqual([
      'User.posts: in where.titel: Post has nothing named "titel".',
      'Did you mean "title"?',
      "",
      "User.sorted: in orderBy.0.title: this is no direction.",
      "Use one of: ASC, DESC, ASC_NULLS_FIRST, DESC_NULLS_LAST.",
    ]);
  });

  test("an owner's column that does not exist, or that has no owner", () => {
    const User = having((m) => ({ posts: m.hasMany("Post", { where: { title: { eq: m.owner("nam") } } }) }));
    expect(mistakesIn({ User })).toEqual(['User.posts: User has no column "nam".', 'Did you mean "name"?']);
    expect(mistakesIn({ Post: (m) => ({ scopes: { own: { title: { eq: m.owner("title") } } } }) })).toEqual([
      "Post.own: this scope has no owner for `m.owner()` to mean.",
      "Move the condition to an association's `where`.",
    ]);
  });

  test("a scope that refers to itself", () => {
    expect(mistakesIn({ Post: () => ({ scopes: { hot: { NOT: { hot: true } } } }) })).toEqual([
      "Post.hot: a scope refers to itself.",
      "Write the condition out in one of the scopes.",
    ]);
  });

  test("an association whose scope or order needs the association itself", () => {
    const User = having((m) => ({
      posts: m.hasMany("Post", { where: { user: { posts: { some: {} } } } }),
      sorted: m.hasMany("Post", { limit: 1, orderBy: [{ user: { sorted: { count: "ASC" } } }] }),
    }));
    expect(mistakesIn({ User, Post: having((m) => ({ user: m.belongsTo("User") })) })).toEqual([
      "User.posts: its `where` or `orderBy` leads back to it: User.posts → User.posts.",
      "Refer to an association that has no such scope.",
      "",
      "User.sorted: its `where` or `orderBy` leads back to it: User.sorted → User.sorted.",
      "Refer to an association that has no such scope.",
    ]);
  });

  test("subtypes with no column to tell them apart", () => {
    expect(mistakesIn({}, { subtypes: { Admin: "User" } })).toEqual([
      'User: it has subtypes, but no column "type".',
      "Add one, or name another in `inheritanceColumn`.",
    ]);
  });
});

describe("slips in declaring", () => {
  test("a target in the plural", () => {
    const options = { tables: { ...tables, Person: pgTable("people", { id: id(), tagId: integer() }) } };
    expect(mistakesIn({ Tag: having((m) => ({ people: m.hasMany("People") })) }, options)).toEqual([
      'Tag.people: there is no model named "People".',
      'Did you mean "Person"?',
    ]);
  });

  test("a model's function that returns nothing", () => {
    expect(mistakesIn({ Post: (): Json => {} })).toEqual([
      "Post: its function returns nothing.",
      "Put the object in parentheses: `(m) => ({ ... })`.",
    ]);
  });

  test("a module of models in place of the list, or of an item", () => {
    const app: Json = defineApp({ tables });
    const models = { Post: app.model("Post", () => ({})) };
    expect(() => buildApi(app.schema(models))).toThrow("app.schema: it takes a list of models and extensions.");
    expect(() => buildApi(app.schema([models]))).toThrow("app.schema: item 1 is no model or extension.");
  });
});

test("all mistakes are reported together, but not those that only follow from another", () => {
  const models = {
    User: having((m) => ({ tags: m.hasMany("Tag"), tagged: m.hasMany("Post", { through: "tags" }) })),
    Post: having((m) => ({ users: m.belongsTo("User") })),
    Profile: (m: Json) => ({
      associations: { user: m.belongsTo("User") },
      validate_with: [],
    }),
  };
  expect(mistakesIn(models).filter((line) => /^\w+(\.\w+)?: /.test(line))).toEqual([
    "Profile: `validate_with` is not an option here.",
    'User.tags: Tag has no foreign key column "userId".',
    "Post.users: a belongsTo has one target, but its name is plural.",
  ]);
});
