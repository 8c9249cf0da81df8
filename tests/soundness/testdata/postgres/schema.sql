create type mood as enum ('calm', 'busy');
create domain email as text check (value like '%@%');
create domain grade as text not null check (value in ('a', 'b'));
create type address as (street text, zip integer);

create table author (
  id integer primary key, name text not null, bio text, mood mood not null default 'calm', contact email,
  tags text[] not null default '{}', born date, meta jsonb not null default '{}'
);
create table book (
  id integer primary key, author_id integer not null references author, editor_id integer references author,
  title text not null, pages integer, price numeric not null default 0,
  status text not null default 'draft' check (status in ('draft', 'live'))
);
create table review (id integer primary key, book_id integer not null, stars integer not null, body text);
create table vacant (id integer primary key, label text not null);
create view shelf as select a.id, a.name, b.title from author a left join book b on b.author_id = a.id;
create view top_shelf as select id, title from shelf where title is not null;
create view card as select id, jsonb_build_object('name', name, 'bio', bio) as doc from author;
create view live_book as select id, author_id, title, pages, status from book where pages is not null;
create materialized view tally as select author_id, count(*) as n, max(pages) as longest from book group by 1;
create schema archive;
create table archive.book (id integer primary key, title text);
create table archive.ledger (id integer primary key);
create function maybe_name(wanted integer) returns text language sql stable strict
  as 'select name from author where id = wanted + 100';
create function books_of(wanted integer) returns setof book language sql stable
  as 'select b.* from author a left join book b on b.author_id = a.id where a.id = wanted';
create function archive.lower(text) returns text language sql as 'select null';

create table account (
  id bigint generated always as identity primary key, token uuid not null default gen_random_uuid(),
  handle varchar(20) not null unique, slot integer, closed timestamptz, grade grade default 'a', home address,
  created timestamptz not null default now(), note text default 'none', rank integer unique deferrable
);
create unique index on account (slot) where closed is null;
create unique index on account (lower(note));
create table pair (a integer, b integer, note text, primary key (a, b));
create table checked (
  level integer not null check (level in (1, 2, 3)), size varchar(2) not null check (size in ('s', 'xl')),
  padded char(3) not null check (padded in ('a', 'bb')), either text check (either = 'x' or either = 'y'),
  open text not null check (open in ('a', null)), present text check (present is not null), late text,
  kind text not null, url text, check (kind <> 'link' or url is not null)
);
create table line (
  price numeric not null, gone integer, quantity integer not null, discount numeric,
  cost numeric generated always as (price * quantity) stored,
  saving numeric generated always as (price * discount) stored
);
alter table line drop column gone;
create table animal (id integer primary key, name text not null);
create table stray () inherits (animal);
create table reading (id integer, at date, value float8 not null, primary key (id, at)) partition by range (at);
create table reading_all partition of reading default;
create table post (id serial primary key, title text not null, slug text not null, body text not null);
create function fill_slug() returns trigger language plpgsql as 'begin new.slug := lower(new.title); return new; end';
create trigger fill before insert on post for each row execute function fill_slug();
create table guarded (id integer primary key, note text);
create function guard() returns trigger language plpgsql
  as 'begin if new.id < 0 then return null; end if; new.note := null; return new; end';
create trigger guard before insert on guarded for each row execute function guard();
create table kept (id integer primary key, deleted boolean not null default false);
insert into kept values (1);
create view kept_view as select * from kept;
create rule soft as on delete to kept do instead update kept set deleted = true where id = old.id returning kept.*;
create rule elsewhere as on insert to kept do instead insert into vacant values (new.id, 'x') returning null::integer, false;
create type colour as enum ('red');
create domain shade as colour;
create function colour_json(colour) returns json language sql as $$ select 'null'::json $$;
create cast (colour as json) with function colour_json(colour);
create table "Mixed Case" ("Naïve" text not null, "a {b} (c) \d" integer, ":x" text not null, "<>" text);

insert into author values
  (1, 'Ann', 'wrote', 'calm', 'a@x', '{x,y}', '1970-01-01', '{"k": 1, "list": [1, null]}'),
  (2, 'Bo', null, 'busy', null, '{}', null, '{}'), (3, 'Cy', null, 'calm', null, '{z}', 'infinity', '{"k": null}'),
  (4, 'Di', '', 'busy', 'd@x', '{}', null, '{"k": "v"}'), (5, '', 'idle', 'calm', null, '{}', null, '{}');
insert into book values
  (1, 1, 2, 'Alpha', 100, 9.5, 'live'), (2, 1, null, 'Beta', null, 0, 'draft'),
  (3, 2, null, 'Gamma', null, 3, 'live'), (7, 4, 1, 'Delta', 0, 3, 'live');
insert into review values (1, 1, 5, 'good'), (2, 1, 1, null), (3, 2, 3, null), (4, 2, 4, 'fine');
refresh materialized view tally;
insert into archive.book values (1, null);
insert into account (handle, slot, closed, home, note) values ('ann', 1, now(), (null, 1), null), ('bo', 1, null, null, 'x');
insert into pair values (1, 1, null), (1, 2, 'x');
insert into checked values (1, 's', 'a', null, 'other', 'p', null, 'text', null), (2, 'xl', 'bb', 'x', 'a', 'p', 'z', 'link', 'u');
alter table checked add check (late is not null) not valid, add check (late in ('a')) not valid;
insert into line values (1.5, 2, null), (2, 1, 0.5);
insert into animal values (1, 'cat');
insert into stray values (1, 'dog');
insert into reading values (1, '2020-01-01', 1.5);
insert into "Mixed Case" values ('x', null, 'y', null);
