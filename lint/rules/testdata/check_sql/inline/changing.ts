import { sql } from "./lib/db.ts";
import { shared, untouched } from "./lib/parts.ts";

// A fragment that other code replaces is not known until the code runs.
class Repo {
  column() { return sql`name`; }
  kept() { return sql`name`; }
  list() { return sql<{ v: string }>`select ${this.column()} v from users`; } // skipped ~ overrides
  names() { return sql<{ v: number }>`select ${this.kept()} v from users`; } // incorrectTypeAnnotations
}
class NickRepo extends Repo { override column() { return sql`nick`; } }

export class Base {
  label = () => sql`name`;
  list() { return sql<{ v: string }>`select ${this.label()} v from users`; } // skipped ~ overrides
}

const parts = { column: sql`name`, other: sql`name` };
parts.column = sql`nick`;
sql<{ v: string }>`select ${parts.column} v from users`; // skipped ~ assigns
sql<{ v: number }>`select ${parts.other} v from users`; // incorrectTypeAnnotations
export const pick = (key: "column" | "other") => sql<{ v: string }>`select ${parts[key]} v from users`; // skipped
sql<{ v: string }>`select ${shared.column} v from users`; // skipped ~ assigns
sql<{ v: number }>`select ${untouched.column} v from users`; // incorrectTypeAnnotations

let make = () => sql`name`;
make = () => sql`nick`;
sql<{ v: string }>`select ${make()} v from users`; // skipped

// Tests of a variable vary together only while it keeps its value.
export function flipped(nick: boolean, options: { nick: boolean }) {
  const column = nick ? sql`nick` : sql`name`;
  const other = options.nick ? sql`nick` : sql`name`;
  sql<{ v: string }>`select ${column} v from users where ${nick ? sql`nick is not null` : sql`true`}`;
  nick = !nick;
  options.nick = !options.nick;
  sql<{ v: string | null }>`select ${column} v from users where ${nick ? sql`nick is not null` : sql`true`}`;
  sql<{ v: string | null }>`select ${other} v from users where ${options.nick ? sql`nick is not null` : sql`true`}`;
  sql<{ v: string }>`select ${nick ? sql`nick` : sql`name`} v from users where ${nick ? sql`nick is not null` : sql`true`}`;
}

export function toggled(nick: boolean) {
  const toggle = () => nick = !nick;
  const column = nick ? sql`nick` : sql`name`;
  toggle();
  sql<{ v: string | null }>`select ${column} v from users where ${nick ? sql`nick is not null` : sql`true`}`;
}
