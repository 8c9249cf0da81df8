import { loose } from "./lib/db.ts";

export const find = (user: { id: number }[]) => loose`
  select id,
    ${user[0].id} as n,
    nope -- invalidQuery nope
  from users`;
export const wrong = (users: Date[]) => loose`
  select from users
  where id = ${users[0]}`; // invalidQuery users[0]
