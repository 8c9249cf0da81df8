import { sql, type Wrapper } from "./lib/db.ts";

declare const batch1: Wrapper;

// safeql-ignore
sql`select nope`;
sql`select nope`; // invalidQuery nope

// safeql-ignore: the table is made at run time
export function later() {
  return sql`select nope ${sql`from nope`}`;
}

/* safeql-ignore */ sql`select nope`;

// safeql-ignore
batch1([sql`select nope`, sql`select nope`]);

export const text = "// safeql-ignore";
sql`select nope`; // invalidQuery nope
export const prose = `
// safeql-ignore
`;
sql`select nope`; // invalidQuery nope
// safeql-ignored
sql`select nope`; // invalidQuery nope
// See the docs for what safeql-ignore does.
sql`select nope`; // invalidQuery nope
export const pattern = /"/; // safeql-ignore
sql`select nope`;
