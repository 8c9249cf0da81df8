-- A schema with one of everything that bears on a query's types. It must load on Postgres 14.
create schema shop;
create schema "Odd ""schema""";
create extension citext;
create extension hstore with schema shop;

create type shop.status as enum ('new', 'it''s paid', 'back\slash');
alter type shop.status add value 'quoted' before 'new';
create domain shop.email as citext not null check (value like '%@%');
create domain shop.size as text default 'm' check (value in ('s', 'm', 'l'));
create domain shop.sizes as shop.size[];
create domain shop.amount as numeric(10, 2);
alter domain shop.amount add constraint positive check (value > 0) not valid;
create type shop.address as (street text collate "C", zip varchar(8));
create type shop.span as range (subtype = float8);
create collation shop.bytewise (locale = 'C');
create text search configuration shop.words (copy = english);

create sequence shop.ticket start 1000;
create table shop.customer (
  id bigint generated always as identity primary key,
  email shop.email unique,
  dropped int,
  name text collate shop.bytewise not null,
  initial text generated always as (left(name, 1)) stored,
  address shop.address,
  sizes shop.sizes,
  tags text[] not null default '{}',
  extra shop.hstore,
  referrer bigint references shop.customer,
  search tsvector default to_tsvector('shop.words', 'none')
);
alter table shop.customer drop dropped;

-- The table needs the function, and the function's result is the table.
create table shop."order" (
  id serial primary key,
  customer_id bigint not null references shop.customer deferrable,
  status shop.status not null default 'new',
  channel text not null check (channel in ('web', 'phone')),
  legacy text not null,
  total shop.amount,
  code text,
  ticket bigint not null default nextval('shop.ticket'),
  placed timestamptz not null default '2020-02-03 04:05+06'
);
alter table shop."order" add check (legacy in ('a', 'b')) not valid;
create unique index on shop."order" (ticket);
create unique index on shop."order" (lower(code)) where code <> '';
create index on shop."order" (placed);
create function shop.latest() returns shop."order" language sql stable
  as 'select * from shop."order" where code <> ''secret-in-body''';
alter table shop."order" alter legacy set default (shop.latest()).legacy;

create table shop.event (
  at date not null,
  id int not null,
  payload jsonb,
  primary key (at, id)
) partition by range (at);
create table shop.event_2020 partition of shop.event
  for values from ('2020-01-01') to ('2021-01-01');
create table shop.event_rest (payload jsonb not null, id int not null, at date not null);
alter table shop.event attach partition shop.event_rest default;
create unique index on shop.event (id, at, payload);
create table shop.event_note (at date, id int, foreign key (at, id) references shop.event);

create table shop.item (id int primary key, name text not null check (name <> ''));
create table shop.book (isbn text not null) inherits (shop.item);
create table shop.booking (during shop.span not null, exclude using gist (during with &&));
create table shop.place of shop.address;
create table shop.private (id int primary key, owner name not null);
alter table shop.private enable row level security;
create policy own on shop.private using (owner = current_user);
create table "Odd ""schema"""."naïve; table" ("select" int not null, "a'b" text, "line
break" bool, "system_user" text);
create table no_columns ();

create foreign data wrapper elsewhere;
create server far foreign data wrapper elsewhere options (password 'secret-in-server');
create foreign table shop.remote (id int not null) server far;

create function shop.twice(int) returns int language sql immutable strict return $1 * 2;
create function shop.twice(text, glue text default ', ') returns text language sql as 'select $1 || glue || $1';
create function shop.lines(wanted int) returns table (id int, label text) language sql as 'select 1, ''a''';
create function shop.bounds(variadic int[], out low int, out high int) language sql as 'select 1, 2';
create function shop.first_of(anyarray) returns anyelement language sql as 'select $1[1]';
create function shop.customers() returns setof shop.customer language sql as 'select * from shop.customer';
create procedure shop.restock(amount int, inout done bool) language sql as 'select true';
create function shop.join_text(text, text) returns text language sql immutable as 'select $1 || $2';
create aggregate shop.joined(text) (sfunc = shop.join_text, stype = text, initcond = '');
create aggregate shop.gathered(anynonarray) (
  sfunc = array_agg_transfn, stype = internal, finalfunc = array_agg_finalfn, finalfunc_extra
);
create operator shop.<+> (function = shop.join_text, leftarg = text, rightarg = text);
create function shop.rank_of(shop.status) returns int language sql immutable as 'select 1';
create cast (shop.status as int) with function shop.rank_of as assignment;

create view shop.summary as
  select c.id, c.email, o.status, count(o.id) as orders, shop.joined(o.code) as codes,
    jsonb_build_object('id', c.id, 'total', max(o.total)) as facts
  from shop.customer c left join shop."order" o on o.customer_id = c.id
  group by c.id, o.status;
create view shop.active with (security_barrier) as select * from shop.summary where status is not null;
create view shop.web_order as select * from shop."order" where channel = 'web' with check option;
alter view shop.web_order alter channel set default 'web';
create materialized view shop.daily as select at, count(*) as events from shop.event group by at;
create unique index on shop.daily (at);
create recursive view shop.counter (n) as values (1) union all select n + 1 from counter where n < 3;

create function shop.skip() returns trigger language plpgsql as 'begin return null; end';
create trigger hook before insert on shop.item for each row execute function shop.skip('secret-in-trigger');
create trigger instead instead of insert on shop.active for each row execute function shop.skip();
create trigger dormant before insert on shop.booking for each row execute function shop.skip();
alter table shop.booking disable trigger dormant;
create rule keep as on delete to shop.private do instead nothing;

create function shop.web_orders(wanted bigint) returns setof shop."order" language sql stable security definer set search_path = ''
  as $$select * from shop."order" /* secret-in-comment */ where customer_id = wanted and channel = 'web'$$;
create table shop.note (id int primary key, order_id int not null references shop."order", seen timestamptz);
create function shop.touch() returns trigger language plpgsql
  as $$begin new.seen := now(); raise debug 'secret-in-trigger'; return new; end$$;
create trigger touch before insert on shop.note for each row execute function shop.touch();
create table shop.lease (starts date not null, until date not null);
create index on shop.lease (starts) where until = 'infinity';
