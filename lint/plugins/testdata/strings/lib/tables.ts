import { date, integer, pgSchema, pgTable, pgTableCreator, pgView, serial, text, timestamp } from "drizzle-orm/pg-core";

const timestamps = { createdAt: timestamp({ withTimezone: true }).notNull().defaultNow() };

export const users = pgTable("users", {
  id: integer().primaryKey(),
  fullName: text("name").notNull(),
  age: integer("age").notNull(),
  tags: text().array(),
  stale: text("nope"),
  ...timestamps,
});
export const posts = pgTable("posts", (t) => ({ id: t.serial(), userId: t.integer(), title: t.text() })).enableRLS();
export const adults = pgView("adults", { id: integer(), name: text() }).existing();
const audit = pgSchema("audit");
export const events = audit.table("events", { id: serial(), kind: text() });
const createTable = pgTableCreator((name) => `app_${name}`);
export const jobs = createTable("jobs", { id: serial(), runAt: date() });
export const missing = createTable("missing", { id: serial() });
