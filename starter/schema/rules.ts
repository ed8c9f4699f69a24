// True only under `hasmany dev`, so that nobody can write in production until your own rules say who may.
export const inDevelopment = process.env.HASMANY_DEV === "1";
