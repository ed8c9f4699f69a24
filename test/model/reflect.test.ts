import { reflect } from "hasmany";
import { expect, test } from "vitest";
import app from "../reading/random/app.js";

const models = reflect(app);

test("reflection tells which models can be a polymorphic parent", () => {
  expect(models.Comment?.associations.commentable).toEqual({
    macro: "belongsToPolymorphic",
    many: false,
    targets: ["Post", "Photo"],
    polymorphic: true,
    through: [],
    writable: true,
  });
});

test("reflection tells a through's routes, and whether it can be written", () => {
  expect(models.User?.associations.tags).toMatchObject({
    through: ["posts", "photos"],
    targets: ["Tag"],
    writable: false,
  });
  expect(models.Post?.associations.tags).toMatchObject({ through: ["taggings"], targets: ["Tag"], writable: true });
});

test("reflection tells a model's table, key and place in its hierarchy", () => {
  expect(models.Question).toMatchObject({ table: "posts", primaryKey: ["id"], supertype: "Post", subtypes: ["Poll"] });
  expect(models.Question?.associations).toHaveProperty("author");
  expect(models.Edition).toMatchObject({ columns: ["postId", "number", "title"], primaryKey: ["postId", "number"] });
});
