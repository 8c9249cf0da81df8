import { sql } from "./db.ts";

export const shared = { column: sql`name` };
export const untouched = { column: sql`name` };
