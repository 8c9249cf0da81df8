create table users (id integer primary key, name text not null, email text, age integer, team_id integer);
create table teams (id integer primary key, title text not null);
