import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Country: tables.countries,
    Guild: tables.guilds,
    Member: tables.members,
    Letter: tables.letters,
    Locker: tables.lockers,
    Remark: tables.remarks,
    Flag: tables.flags,
    Tally: tables.tallies,
  },
});

const Country = app.model("Country", (m) => ({
  associations: {
    members: m.hasMany("Member"),
    letters: m.hasMany("Letter", { through: "members" }),
    remarks: m.hasMany("Remark", { as: "subject" }),
  },
}));

const Guild = app.model("Guild", (m) => ({
  associations: {
    members: m.hasMany("Member"),
    remarks: m.hasMany("Remark", { as: "subject", dependent: "destroy" }),
  },
}));

const Member = app.model("Member", (m) => ({
  associations: {
    guild: m.belongsTo("Guild"),
    country: m.belongsTo("Country"),
    letters: m.hasMany("Letter", { foreignKey: "senderHandle", primaryKey: "handle", dependent: "destroy" }),
    lockers: m.hasMany("Locker", { foreignKey: "badgeNumber", primaryKey: "badge", dependent: "nullify" }),
    remarks: m.hasMany("Remark", { as: "subject", dependent: "destroy" }),
    flags: m.hasMany("Flag", { as: "target" }),
    tally: m.hasOne("Tally"),
  },
}));

const Letter = app.model("Letter", (m) => ({
  associations: {
    sender: m.belongsTo("Member", { foreignKey: "senderHandle", primaryKey: "handle" }),
    flags: m.hasMany("Flag", { as: "target" }),
  },
}));

const Locker = app.model("Locker", (m) => ({
  associations: { holder: m.belongsTo("Member", { foreignKey: "badgeNumber", primaryKey: "badge" }) },
}));

const Remark = app.model("Remark", (m) => ({
  associations: { subject: m.belongsToPolymorphic() },
}));

const Flag = app.model("Flag", (m) => ({
  associations: { target: m.belongsToPolymorphic() },
}));

const Tally = app.model("Tally", (m) => ({
  associations: { member: m.belongsTo("Member", { optional: false }) },
}));

export default app.schema([Country, Guild, Member, Letter, Locker, Remark, Flag, Tally]);
