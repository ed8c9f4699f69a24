import { defineApp } from "hasmany";
import { posts, users } from "./tables.js";

// Under `hasmany dev`, a model with no `access` rule is open. `hasmany serve` needs a rule for each.
export const app = defineApp({ tables: { User: users, Post: posts }, casing: "snake_case" });
