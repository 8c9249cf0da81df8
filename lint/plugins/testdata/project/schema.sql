create type role as enum ('admin', 'member');
create table users (
  user_id serial primary key,
  name text not null,
  age int,
  role role not null default 'member',
  tags text[] not null default '{}',
  settings jsonb,
  token uuid,
  born date
);
create table accounts (id serial primary key, user_id int not null references users);
create table numbers (a int);
