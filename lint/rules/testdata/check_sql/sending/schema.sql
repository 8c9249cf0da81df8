create type mood as enum ('ok');
create table users (
  id int primary key, name text not null, bio text, born date, token uuid, price numeric,
  tags text[] not null default '{}', moods mood[], prefs jsonb not null default '{}', during tstzrange
);
create domain labels as text[];
create table boxes (marks labels);
