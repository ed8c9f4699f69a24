import { boolean, date, doublePrecision, integer, jsonb, numeric, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import type { Json } from "../support/api.js";
import { createStore, id } from "./support.js";

const teams = pgTable("teams", { id: id(), name: text(), tenant: text() });
const players = pgTable("players", {
  id: id(),
  name: text(),
  teamId: integer(),
  tenant: text(),
  age: integer(),
  fee: numeric(),
  speed: doublePrecision(),
  active: boolean(),
  born: date(),
  role: integer(),
  skills: text().array(),
  notes: jsonb(),
  sponsorType: text(),
  sponsorId: integer(),
});
const app = defineApp({
  tables: { Team: teams, Player: players },
  enums: { Player: { role: ["field", "captain"] } },
  casing: "snake_case",
});
const store = await createStore(
  app,
  `insert into teams values (1, 'Reds', 'a'), (2, 'Blues', 'b');
   insert into players (id, name, team_id, tenant, role) values (1, 'Ann', 1, 'a', 1), (2, 'Bo', 1, 'a', 0);`,
);

function serve(player: object, team: object = {}) {
  return store.serve([
    app.model("Team", (m) => ({ associations: { players: m.hasMany("Player") }, ...team })),
    app.model("Player", (m) => ({
      associations: { team: m.belongsTo("Team"), sponsor: m.belongsToPolymorphic({ types: ["Team", "Player"] }) },
      ...player,
    })),
  ]);
}

const CREATE = "mutation ($input: PlayerCreateInput!) { createPlayer(input: $input) { id } }";

// Each case: a column, its rules, values that pass, and values that fail with their codes.
test.each<[string, object, unknown[], [unknown, ...string[]][]]>([
  [
    "name",
    { presence: true },
    ["a", " 0"],
    [
      [null, "blank"],
      [undefined, "blank"],
      [" \t\n\u3000", "blank"],
    ],
  ],
  ["age", { presence: true }, [0], [[null, "blank"]]],
  ["active", { presence: true }, [true], [[false, "blank"]]],
  ["skills", { presence: true }, [[""]], [[[], "blank"]]],
  [
    "notes",
    { presence: true },
    [{ a: 1 }, 0],
    [
      [{}, "blank"],
      [[], "blank"],
      ["", "blank"],
    ],
  ],
  ["name", { absence: true }, [null, " "], [["a", "present"]]],
  [
    "name",
    { length: { min: 2, max: 3 } },
    ["ab", "👍👍👍"],
    [
      ["👍", "too_short"],
      [null, "too_short"],
      ["abcd", "too_long"],
    ],
  ],
  ["name", { length: { max: 1 } }, [null, ""], [["e\u0301", "too_long"]]],
  [
    "name",
    { length: { is: 2 } },
    ["ab"],
    [
      ["a", "wrong_length"],
      [null, "wrong_length"],
    ],
  ],
  ["skills", { length: { max: 1 } }, [["long"]], [[["a", "b"], "too_long"]]],
  ["age", { length: { is: 2 } }, [42], [[7, "wrong_length"]]],
  [
    "name",
    { format: /^a+$/g },
    ["aa", "aa"],
    [
      ["ab", "invalid"],
      [null, "invalid"],
    ],
  ],
  ["name", { format: { without: /\d/ } }, ["a", null], [["a1", "invalid"]]],
  [
    "name",
    { inclusion: ["a", "b"] },
    ["a"],
    [
      ["A", "inclusion"],
      [null, "inclusion"],
    ],
  ],
  ["active", { inclusion: [true, false] }, [true, false], [[null, "inclusion"]]],
  ["role", { inclusion: ["field"] }, ["FIELD"], [["CAPTAIN", "inclusion"]]],
  ["fee", { inclusion: ["2.5"] }, ["2.50"], [["2.51", "inclusion"]]],
  ["born", { exclusion: ["2000-01-01"] }, ["2000-01-02", null], [["2000-01-01", "exclusion"]]],
  [
    "name",
    { numericality: true },
    ["1.5", "-2", "1e3"],
    [
      ["a", "not_a_number"],
      ["0x1A", "not_a_number"],
      ["", "not_a_number"],
      [null, "not_a_number"],
    ],
  ],
  [
    "name",
    { numericality: { onlyInteger: true, greaterThan: 5 } },
    ["+6"],
    [
      ["1.5", "not_an_integer"],
      ["6.0", "not_an_integer"],
    ],
  ],
  ["speed", { numericality: { onlyInteger: true } }, [2], [[2.5, "not_an_integer"]]],
  [
    "age",
    { numericality: { greaterThan: 1, lessThan: 3 } },
    [2],
    [
      [1, "greater_than"],
      [3, "less_than"],
    ],
  ],
  [
    "age",
    { numericality: { greaterThanOrEqualTo: 1, lessThanOrEqualTo: 2 } },
    [1, 2],
    [
      [0, "greater_than_or_equal_to"],
      [3, "less_than_or_equal_to"],
    ],
  ],
  ["fee", { numericality: { equalTo: "0.1" } }, ["0.10"], [["0.10000000000000000001", "equal_to"]]],
  ["fee", { numericality: { lessThan: 9007199254740993n } }, ["9007199254740992"], [["9007199254740993", "less_than"]]],
  ["age", { numericality: { otherThan: 1, even: true } }, [-2], [[1, "other_than", "even"]]],
  ["age", { numericality: { odd: true } }, [-1], [[0, "odd"]]],
  ["name", { presence: true, length: { min: 1 }, format: /a/ }, ["a"], [["", "blank", "too_short", "invalid"]]],
  ["name", { length: { min: 2 }, allowNull: true }, [null], [["", "too_short"]]],
  ["name", { length: { min: 2 }, allowBlank: true }, [null, "", " "], [["a", "too_short"]]],
  ["name", { schema: z.email() }, ["a@example.com"], [["a", "invalid"]]],
  [
    "name",
    {
      schema: v.pipeAsync(
        v.string(),
        v.checkAsync(async (name) => name === "a"),
      ),
    },
    ["a"],
    [["b", "invalid"]],
  ],
  ["age", { with: async (age: number) => (age === 13 ? "is unlucky" : undefined) }, [12], [[13, "invalid"]]],
])("%s with %o", async (column, rules, valid, invalid) => {
  const api = await serve({ validates: { [column]: rules } });
  for (const value of valid) await api.write(CREATE, { input: { [column]: value } });
  for (const [value, ...codes] of invalid) {
    expect(await api.issues(CREATE, { input: { [column]: value } }), JSON.stringify(value)).toEqual(
      codes.map((code) => `input.${column} ${code}`),
    );
  }
});

test("issues have Rails' messages unless a rule has its own, and use the field's public name", async () => {
  const api = await serve({
    fields: { name: { name: "nickname" } },
    validates: {
      name: [{ presence: true }, { length: { min: 2 } }],
      age: { numericality: { greaterThan: 5 } },
      fee: { presence: true, message: "is needed" },
    },
  });
  expect((await api.refusal("createPlayer(input: { age: 1 }) { id }")).issues).toEqual([
    { path: ["input", "nickname"], code: "blank", message: "can't be blank" },
    { path: ["input", "nickname"], code: "too_short", message: "is too short (minimum is 2 characters)" },
    { path: ["input", "age"], code: "greater_than", message: "must be greater than 5" },
    { path: ["input", "fee"], code: "blank", message: "is needed" },
  ]);
});

test("`on` and `if` choose when a rule applies, and an update checks columns that it leaves alone", async () => {
  const api = await serve({
    validates: {
      name: { presence: true, on: "create" },
      age: { presence: true, on: "update" },
      fee: { presence: true, if: (row: Json) => row.role === "captain" },
    },
  });
  expect(await api.issues("createPlayer(input: {}) { id }")).toEqual(["input.name blank"]);
  expect(await api.issues("updatePlayer(id: 1, input: { name: null }) { id }")).toEqual([
    "input.age blank",
    "input.fee blank",
  ]);
  expect(await api.issues("updatePlayer(id: 2, input: {}) { id }")).toEqual(["input.age blank"]);
});

test("every issue of a nested write is listed, each at its place in the input", async () => {
  const required = { validates: { name: { presence: true } } };
  const api = await serve(required, required);
  const issues = await api.issues(`updateTeam(id: 1, input: { name: "", players: {
    update: [{ key: { id: 2 }, input: { name: "" } }]
    connectOrCreate: [{ key: { id: 9 }, create: {} }]
    create: [{ name: "ok" }, { sponsor: { create: { team: {} } } }]
  } }) { id }`);
  expect(issues.sort()).toEqual([
    "input.name blank",
    "input.players.connectOrCreate.0.create.name blank",
    "input.players.create.1.name blank",
    "input.players.create.1.sponsor.create.team.name blank",
    "input.players.update.0.input.name blank",
  ]);
  expect(await api.issues(`upsertTeam(key: { id: 9 }, create: {}, update: {}) { id }`)).toEqual(["create.name blank"]);
  expect(await api.issues(`upsertTeam(key: { id: 1 }, create: {}, update: { name: "" }) { id }`)).toEqual([
    "update.name blank",
  ]);
});

test("a Standard Schema's issues reach into a value, or a row", async () => {
  const api = await serve({
    validates: { notes: { schema: z.object({ goals: z.array(z.number()) }) } },
    validate: v.object({ age: v.pipe(v.number(), v.minValue(5, "is too young")) }),
  });
  const { issues } = await api.refusal(CREATE, { input: { age: 1, notes: { goals: [1, "x"] } } });
  expect(issues).toEqual([
    { path: ["input", "notes", "goals", 1], code: "invalid", message: expect.stringContaining("expected number") },
    { path: ["input", "age"], code: "invalid", message: "is too young" },
  ]);
});

describe("uniqueness", () => {
  const unique = (column: string, uniqueness: unknown, more = {}) =>
    serve({ validates: { [column]: { uniqueness, ...more } } });

  test("holds within its scope, and a row does not collide with itself", async () => {
    const api = await unique("name", { scope: ["teamId"] });
    expect(await api.issues(`createPlayer(input: { name: "Ann", teamId: 1 }) { id }`)).toEqual(["input.name taken"]);
    await api.write(`createPlayer(input: { name: "ann", teamId: 1 }) { id }`);
    await api.write(`createPlayer(input: { name: "Ann", teamId: 2 }) { id }`);
    await api.write(`updatePlayer(id: 1, input: { name: "Ann", age: 3 }) { id }`);
    expect(await api.issues("updatePlayer(id: 1, input: { teamId: 2 }) { id }")).toEqual(["input.name taken"]);
    expect(await api.refusal("updateTeam(id: 2, input: { players: { connect: [{ id: 1 }] } }) { id }")).toMatchObject({
      issues: [{ code: "taken" }],
    });
  });

  test("takes NULL for a value, as Rails does, unless it is allowed", async () => {
    const strict = await unique("age", true);
    expect(await strict.issues("createPlayer(input: {}) { id }")).toEqual(["input.age taken"]);
    await (await unique("age", true, { allowNull: true })).write("createPlayers(inputs: [{}, {}]) { count }");
    const scoped = await unique("name", { scope: ["age"] });
    expect(await scoped.issues(`createPlayer(input: { name: "Ann" }) { id }`)).toEqual(["input.name taken"]);
  });

  test("may ignore case", async () => {
    const api = await unique("name", { caseSensitive: false });
    expect(
      await api.issues(`createPlayers(inputs: [{ name: "ANN" }, { name: "cy" }, { name: "CY" }]) { count }`),
    ).toEqual(["inputs.0.name taken", "inputs.2.name taken"]);
  });

  test("holds within a polymorphic pair", async () => {
    const api = await unique("name", { scope: ["sponsorType", "sponsorId"] });
    const by = (member: string) => `{ name: "Cy", sponsor: { connect: { ${member}: { id: 1 } } } }`;
    await api.write(`createPlayers(inputs: [${by("team")}, ${by("player")}]) { count }`);
    expect(await api.issues(`createPlayer(input: ${by("team")}) { id }`)).toEqual(["input.name taken"]);
  });

  test("holds among the rows that meet its conditions", async () => {
    const api = await unique("role", { scope: ["teamId"], conditions: { role: { eq: "captain" } } });
    await api.write("createPlayers(inputs: [{ teamId: 1, role: FIELD }, { teamId: 2, role: CAPTAIN }]) { count }");
    expect(await api.issues("updatePlayer(id: 2, input: { role: CAPTAIN }) { id }")).toEqual(["input.role taken"]);
    await api.write(`updateTeam(id: 1, input: { players: { update: [
      { key: { id: 1 }, input: { role: FIELD } }, { key: { id: 2 }, input: { role: CAPTAIN } }
    ] } }) { id }`);
  });

  test("sees the rows that a default scope hides", async () => {
    const api = await serve({
      defaultScope: { where: { tenant: { eq: "b" } } },
      validates: { name: { uniqueness: true } },
    });
    expect(await api.issues(`createPlayer(input: { name: "Ann" }) { id }`)).toEqual(["input.name taken"]);
  });

  test("tells the children of new parents apart, and finds the later of two siblings", async () => {
    const api = await unique("name", { scope: ["teamId"] });
    const team = (...names: string[]) => `{ players: { create: [${names.map((name) => `{ name: "${name}" }`)}] } }`;
    await api.write(`createTeams(inputs: [${team("a")}, ${team("a")}]) { count }`);
    expect(await api.issues(`createTeams(inputs: [${team("a")}, ${team("b", "a", "b")}]) { count }`)).toEqual([
      "inputs.1.players.create.2.name taken",
    ]);
    expect(await api.issues(`updatePlayers(where: { id: { lt: 3 } }, input: { name: "same" }) { count }`)).toEqual([
      "input.name taken",
    ]);
  });

  test("lets a new child take the value of one that the same write removes", async () => {
    const api = await unique("name", { scope: ["teamId"] });
    await api.write(`updateTeam(id: 1, input: { players: { delete: [{ id: 1 }], create: [{ name: "Ann" }] } }) { id }`);
    expect(await store.rows("select id from players where name = 'Ann'")).toEqual(["100"]);
  });
});

describe("on an association", () => {
  test("presence and length see the nested result", async () => {
    const api = await serve({}, { validates: { players: { presence: true, length: { max: 2 } } } });
    expect(await api.issues("createTeam(input: {}) { id }")).toEqual(["input.players blank"]);
    await api.write("createTeam(input: { players: { create: [{}] } }) { id }");
    const change = (verbs: string) => `updateTeam(id: 1, input: { players: { ${verbs} } }) { id }`;
    expect(await api.issues(change("set: []"))).toEqual(["input.players blank"]);
    expect(await api.issues(change("create: [{}]"))).toEqual(["input.players too_long"]);
    await api.write(change("delete: [{ id: 1 }], create: [{}]"));
  });

  test("a function reads both ends, and the rows that the same write makes", async () => {
    const api = await serve({
      async validate({ row, records, invalid }: Json) {
        const team = await records.Team.find({ id: row.teamId });
        if (team.tenant !== row.tenant) invalid("team", "is of another tenant", "foreign_tenant");
        if (row.age === 0) invalid(null, "is not born yet");
      },
    });
    await api.write(`createTeam(input: { tenant: "c", players: { create: [{ tenant: "c" }] } }) { id }`);
    expect((await api.refusal(`updatePlayer(id: 1, input: { teamId: 2, age: 0 }) { id }`)).issues).toEqual([
      { path: ["input", "team"], code: "foreign_tenant", message: "is of another tenant" },
      { path: ["input"], code: "invalid", message: "is not born yet" },
    ]);
  });

  test("a function that counts children sees them after every nested change", async () => {
    const validate = async ({ row, records, invalid }: Json) => {
      const where = { teamId: { eq: row.id }, role: { eq: "captain" } };
      if ((await records.Player.count({ where })) !== 1) invalid("players", "need one captain");
    };
    const api = await serve({}, { validate });
    await api.write("createTeam(input: { players: { create: [{ role: CAPTAIN }] } }) { id }");
    expect(await api.issues("updateTeam(id: 1, input: { players: { disconnect: [{ id: 1 }] } }) { id }")).toEqual([
      "input.players invalid",
    ]);
  });
});
