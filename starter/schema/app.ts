import { defineApp } from "hasmany";
import { posts, users } from "./tables.js";

// Under `hasmany dev`, a model with no `access` rule is open. Tests and `hasmany serve` need a rule for each.
export const app = defineApp({ tables: { User: users, Post: posts }, casing: "snake_case" });
