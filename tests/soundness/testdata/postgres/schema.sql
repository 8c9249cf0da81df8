create type mood as enum ('calm', 'busy');
create domain email as text check (value like '%@%');
create domain grade as text not null check (value in ('a', 'b'));
create type address as (street text, zip integer);

create table author (
  id integer primary key, name text not null, bio text, mood mood not null default 'calm', contact email,
  tags text[] not null default '{}', born date check (born <= 'infinity'), meta jsonb not null default '{}'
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

create extension citext;
create table org (id integer primary key, name text not null, code text not null, unique (code, id));
create table member (
  id integer primary key, org_id integer not null references org, mentor_id integer references member,
  org_code text, email text not null, nick text, state text not null, main boolean not null, fee numeric, tag citext,
  foreign key (org_id, org_code) references org (id, code)
);
create unique index on member (lower(email));
create unique index on member (org_id, coalesce(nick, '')) where state <> 'gone';
create unique index on member (org_id) where main;
create unique index on member (mentor_id) where mentor_id is not null and state in ('new', 'live');
create unique index on member ((true)) where state = 'owner';
create unique index on member ((fee::text));
create unique index on member (tag text_ops);
create view main_member as select id, org_id, email from member where main;
create table secret (id integer primary key, name text not null);
alter table secret enable row level security;
create table zone (id integer primary key, name text not null) partition by list (id);
create table zone_1 partition of zone for values in (1);
create table zone_rest partition of zone default;
create table badge (
  id integer primary key, member_id integer not null references member, secret_id integer not null references secret,
  zone_id integer not null references zone, late_id integer not null references org deferrable, old_id integer not null
);
create table pass (org_id integer not null references org);
create table day_pass () inherits (pass);
create table memo (id integer primary key, org_id integer not null references org on delete cascade);
create function keep() returns trigger language plpgsql as 'begin return null; end';
create trigger keep before delete on memo for each row execute function keep();
insert into org values (1, 'Acme', 'a'), (2, 'Bolt', 'b'), (3, 'Gone', 'g');
insert into member values
  (1, 1, null, 'a', 'A@x', null, 'gone', false, 1.0, 'a'), (2, 1, 1, null, 'b@x', null, 'live', true, 1.00, 'A'),
  (3, 1, 1, null, 'c@x', null, 'gone', false, null, null), (4, 2, null, 'b', 'd@x', 'd', 'owner', true, null, null);
insert into secret values (1, 's');
insert into zone values (1, 'one'), (2, 'two');
insert into badge values (1, 1, 1, 2, 1, 9);
insert into day_pass values (9);
insert into memo values (1, 3);
set constraints all immediate;
alter table badge add foreign key (old_id) references org not valid;
delete from org where id = 3;

create table logged (id integer, note text);
create function log_row() returns trigger language plpgsql as $$
  begin
    if new is distinct from old then raise debug '%', to_jsonb(new); return new; end if;
    return coalesce(new, old); -- return null;
  end $$;
create trigger log before insert on logged for each row execute function log_row();
create view logged_view as select * from logged;
create trigger log instead of insert on logged_view for each row execute function log_row();
create table wiped (id integer);
create function wipe() returns trigger language plpgsql as 'begin new := null; return new; end';
create trigger wipe before insert on wiped for each row execute function wipe();
create table stale (id integer);
create function give_old() returns trigger language plpgsql as 'begin return old; end';
create trigger stale before insert on stale for each row execute function give_old();

create function plus(a integer, b integer default 1) returns integer language sql immutable return a + b;
create function plus(a text) returns text language sql immutable return nullif(a, '');
create function or_zero(a integer) returns bigint language sql immutable as 'select coalesce(a, 0)';
create function strict_zero(a integer, b integer default null) returns integer language sql strict as 'select 0';
create function org_name(id integer) returns text language sql stable as 'select name from org o where o.id = org_name.id';
create function fresh_org_name(wanted integer) returns text language sql as 'select name from org where id = wanted';
create function shadowed(nick text) returns text language sql stable as 'select max(nick) from member group by org_id order by org_id';
create function renamed(x integer) returns integer language sql as 'select x from (select 1) a left join (select x) b on false';
create function members(wanted integer) returns setof member language sql stable as 'select * from member where org_id = wanted';
create function by_email(wanted text) returns setof member language sql stable
  begin atomic select m from member m where lower(m.email) = lower(wanted); end;
create function one_org(wanted integer) returns org language sql stable as 'select * from org where id = $1';
create function tallies() returns table (org_id integer, n integer, nick text) language sql
  as 'select 1; select org_id, count(*), max(nick) from member group by 1;';
create function label(m member) returns text language sql as 'select m.email';
create function add_org(wanted text) returns org language sql as $$insert into org values (9, wanted, 'n') returning *$$;
create function card_of(wanted text) returns jsonb language sql return jsonb_build_object('name', wanted);
create function countdown(n integer) returns integer language sql as 'select case when n > 0 then countdown(n - 1) end';
create function same(anyelement) returns anyelement language sql as 'select $1';
create function titles() returns setof text language sql set search_path = archive as 'select title from book';
create function own_titles() returns setof text language sql set search_path = '' as 'select title from public.book';
create type price as (amount numeric(3, 0));
create table tariff (amount numeric primary key);
insert into tariff values (1.1), (1.2);
create function prices() returns setof price language sql as 'select amount from tariff';
create domain deadline as timestamptz default 'infinity';
create table lease (
  starts date not null, span interval not null, ends date not null default 'infinity', due deadline not null,
  until date not null, last date not null generated always as (ends - 1) stored
);
create index on lease (starts) where until = 'infinity';
create table visit (at timestamptz not null, span interval not null, note text not null);
insert into lease (starts, span, until) values ('2020-01-01', '1 day', 'infinity');
insert into visit values ('2020-01-01', '1 day', 'infinity');
create function stand_in() returns integer language sql as '/* stand-in */ select 1';
