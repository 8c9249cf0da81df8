import { sql } from "./lib/db.ts";

export const columns = sql`id, name`;
export const adults = sql`age >= ${18}`;
export const misspelt = sql`agee >= 18`; // inlined agee
export const olderThan = (age: number) => sql`age > ${age}`;
export const ORDERS = { name: sql`name`, newest: sql`created_at desc` };
export default sql`users`;
