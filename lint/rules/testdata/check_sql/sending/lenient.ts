import postgres from "npm:postgres@4";

const lenient = postgres({ transform: { undefined: null } });
export const run = (bio?: string) => lenient`update users set bio = ${bio}`;
export const inside = (bio?: string) => lenient.begin((sql) => sql`update users set bio = ${bio}`);
