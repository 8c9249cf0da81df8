import { loose } from "./lib/db.ts";

declare const aVeryLongName: number;

loose`select nope from users`; // invalidQuery nope ~ column "nope" does not exist
loose`select nme from users`; // invalidQuery nme ~ Perhaps you meant to reference the column "users.name"
loose`select u.nope from users u`; // invalidQuery u.nope
loose`select "No Such" from users`; // invalidQuery "No Such"
loose`select from public.nope`; // invalidQuery public.nope
loose`select nope(1)`; // invalidQuery nope
loose`select id from users, posts`; // invalidQuery id ~ ambiguous
loose`select from users where role = 'owner'`; // invalidQuery 'owner'
loose`select from users where id = name`; // invalidQuery =
loose`select from users where`; // invalidQuery where
loose`selct 1`; // invalidQuery selct
loose`select from users where id in (${aVeryLongName}, ${1}, ${ /* a comment */ 2 }) and nope`; // invalidQuery nope
loose`select\n\t'\x41\u0042\u{1F600}\`\${\\' as a, nope`; // invalidQuery nope
loose`select '😀😀', 'é', '日本語', nope`; // invalidQuery nope
/* 😀 */ loose`select '😀' || ${"😀"}, "😀"`; // invalidQuery "😀"
loose`select no\u0070e`; // invalidQuery no\u0070e
loose`select 1 as a, \
  nope`; // invalidQuery nope
loose`
  select id, -- it's a comment
         nope -- invalidQuery nope
  from users
  where id = ${
    aVeryLongName
  }`;

loose`select u.id, p.id from users u, posts p`; // invalidQuery p.id ~ Duplicate column "id"
loose`select * from users join posts on true`; // invalidQuery ~ Duplicate column "id"
loose`insert into posts (title) values ('a')`; // invalidQuery ~ author_id
loose`select 1; select 2`; // invalidQuery
loose`select 1;`;
