create table users (
  id int primary key,
  name text not null,
  bio text,
  meta jsonb not null,
  notes jsonb,
  tags text[] not null,
  role text not null check (role in ('admin', 'member')),
  plan text check (plan in ('free for all time', 'paid by the month', 'paid by the year', 'lent'))
);
create type mood as enum ('calm', 'busy', 'away');
create table posts (id int primary key, user_id int not null references users, mood mood not null);
create table teams (id int primary key, pinned int not null);
