import { rows, sql } from "./lib/models.ts";

sql`select role from users`;
sql`select id from teams`;
sql`select pinned from teams`;

export function all() {
  return rows`select * from users`;
}
export function one() {
  return sql`select json_build_object('name', name, 'bio', bio, 'tags', tags, 'role', role) as j from users`;
}
