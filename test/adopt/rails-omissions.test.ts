import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { type Pulled, pull } from "./adopt.js";

describe("what cannot be translated exactly", () => {
  let pulled: Pulled;
  beforeAll(async () => {
    pulled = await pull(
      `create table blogs (id serial primary key, code uuid);
       create table posts (id serial primary key, blog_id integer, title text);
       create table comments (id serial primary key, post_id integer)`,
      {
        "app/models/blog.rb": `class Blog < ApplicationRecord
          has_many :posts
          has_many :popular_posts, -> { where(id: Ranking.top) }, class_name: "Post"
          has_many :popular_comments, through: :popular_posts, source: :comments
          has_many :comments, through: :posts, dependent: :destroy
          has_many :coded_posts, class_name: "Post", primary_key: :code
          has_many :visits
          has_many :drafts, class_name: "Post" if ENV["DRAFTS"]
          File.write("ran", "yes")
        end`,
        "app/models/post.rb": `class Post < ApplicationRecord
          has_many :comments
          default_scope { where(blog_id: Current.blog.id) }
          before_save :slugify
          validate :sensible
          validates :title, presence: true, email: true
        end`,
        "app/models/comment.rb": "class Comment < ApplicationRecord; end",
        "app/models/broken.rb": "class Broken < ApplicationRecord\n  has_many :posts,, oops\nend",
      },
    );
  });

  test("is counted, and reported with its file, line and reason", () => {
    expect(pulled.report.associations).toEqual({ declared: 8, translated: 3 });
    expect(pulled.report.skipped[0]).toEqual({
      file: "app/models/blog.rb",
      line: 3,
      what: expect.stringContaining("Blog: has_many :popular_posts"),
      reason: "only running Ruby would give the value of `Ranking.top`",
    });
  });

  test.each([
    [":popular_comments", "it goes through popularPosts, which was left out"],
    ["`dependent` of comments", "no join rows"],
    [":coded_posts", "cannot be compared"],
    [":visits", "no model Visit"],
    [":drafts", 'it depends on `ENV["DRAFTS"]`'],
    ["default_scope", "reads may differ"],
    ["before_save", "writes may differ"],
    ["validate :sensible", "writes may differ"],
    ["email validation", "writes may differ"],
    ["broken.rb", "not valid Ruby"],
  ])("%s is left out: %s", (what, reason) => expect(pulled.whyOmitted(what)).toContain(reason));

  test("is left out of the API, whose other parts are served", async () => {
    expect(pulled.fieldsOf("Blog").filter((name) => !/Connection|Aggregate/.test(name))).toEqual([
      "id",
      "code",
      "posts",
      "comments",
    ]);
    expect(await pulled.api.error("mutation { createPost(input: {}) { id } }")).toMatchObject({
      code: "RECORD_INVALID",
    });
  });

  test("has a comment in the model's file, and flags the model there and in the output", async () => {
    const source = await pulled.read("models/post.ts");
    expect(source).toContain("// TODO: reads and writes may differ from Rails'");
    expect(source).toContain("// Left out: before_save :slugify (app/models/post.rb:4)");
    const { stdout } = await pulled.run("pull", "--rails", "rails", "--force");
    expect(stdout).toContain("app/models/post.rb:4 Left out of Post: before_save :slugify");
    expect(stdout).toContain("Models whose reads may differ from Rails': Post.");
    expect(stdout).toContain("Wrote 3 models with 3 of 8 associations to schema.");
  });

  test("is never run", () => expect(existsSync(join(pulled.cwd, "ran"))).toBe(false));
});

describe("text in Ruby files", () => {
  const EVIL = `\`\${globalThis.pwned = 1}\` \\`;
  const model = (name: string) =>
    `# Grüße 日本\nclass ${name} < ApplicationRecord\n  self.table_name = "cafes"\n  scope :found, -> { where(name: "Zoë 日本") }\n  after_save :größe\nend\n`;
  const encoded = {
    Clean: model("Clean"),
    Marked: `\uFEFF${model("Marked")}`,
    Window: model("Window").replaceAll("\n", "\r\n"),
    Wide: Buffer.from(`\uFEFF${model("Wide")}`, "utf16le"),
  };
  let pulled: Pulled;
  beforeAll(async () => {
    pulled = await pull(
      `create table cafes (id serial primary key, name text); insert into cafes (name) values ('Zoë 日本'), ('${EVIL}')`,
      {
        ...Object.fromEntries(Object.entries(encoded).map(([name, text]) => [`app/models/${name}.rb`, text])),
        "app/models/cafe.rb": `class Cafe < ApplicationRecord
        self.table_name = "cafes"
        scope :hashed, -> { where(name: '${EVIL}\\') }
        scope :bound, -> { where("name = ?", '${EVIL}\\') }
        before_save { "\u2028globalThis.pwned = 1" }
      end`,
      },
    );
  });

  test.each(Object.keys(encoded))("reads the same in a file that is %s", async (name) => {
    expect(await pulled.api.data(`{ found: ${name.toLowerCase()}s(where: { found: true }) { id } }`)).toEqual({
      found: [{ id: "1" }],
    });
    expect(pulled.report.skipped).toContainEqual(
      expect.objectContaining({ line: 5, what: `${name}: after_save :größe` }),
    );
  });

  test("stays text in the generated source", async () => {
    const { found } = await pulled.api.data("{ found: caves(where: { hashed: true, bound: true }) { id } }");
    expect(found).toEqual([{ id: "2" }]);
    expect(globalThis).not.toHaveProperty("pwned");
  });
});
