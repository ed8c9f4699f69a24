import { app } from "./app.js";
import { Post } from "./models/post.js";
import { User } from "./models/user.js";

export default app.schema([User, Post]);
