create extension citext;
create type role as enum ('admin', 'member');
create domain positive as int check (value > 0);
create table users (
  id serial primary key,
  name text not null,
  nick text,
  age int,
  role role not null default 'member',
  active boolean not null default true,
  created_at timestamptz not null default now()
);
create table posts (id serial primary key, author_id int not null references users, title text not null, body text);
create table things (
  id uuid, big int8, price numeric, ratio float8, email citext, day date, at timestamp, span interval,
  data jsonb, bytes bytea, tags text[], counts int[], roles role[], amount positive, small int2
);
create table "it's" ("a`b" int not null, "${x}" int not null, "two words" int not null, "back\slash" int not null);
create type mood as enum ('it''s', 'a\b', '`');
create table moods (mood mood not null);
