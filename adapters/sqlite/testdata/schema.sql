create table author (id integer primary key, name text not null, bio text, born text, meta text not null default '{}');
create table book (
  id integer primary key,
  author_id integer not null references author,
  editor_id integer references author,
  title text not null,
  pages integer,
  price real not null default 0,
  status text not null default 'draft' check (status in ('draft', 'live'))
);
create table review (id integer primary key, book_id integer not null, stars integer not null, body text);
create table vacant (id integer primary key, label text not null);
create view shelf as select a.id, a.name, b.title from author a left join book b on b.author_id = a.id;
create view top_shelf (writer, work) as select name, title from shelf where title is not null;
create view tally as select author_id, count(*) as n, max(pages) as longest from book group by 1;

create table loose (code text primary key, n integer not null);
create table tight (code text primary key, n integer not null) without rowid;
create table stern (code text primary key, anything any, n int) strict;
create table not_rowid (id int primary key);
create table descending (id integer primary key desc);
create table pair (a integer, b integer, note text default 'none', primary key (a, b));
create table "Mixed Case" ("Naïve" text not null, "select" integer, "true" text, rowid text);

create table declared (
  big bigint not null, name varchar(20) not null, ratio double precision not null, amount decimal(10, 2) not null,
  flag boolean not null, day date not null, at datetime not null, stamp timestamp not null default (unixepoch()),
  bytes blob not null, token uuid not null, doc json not null, point "floating point" not null, free not null
);
create table checked (
  level integer not null check (level in (1, 2, 3)),
  quoted integer not null check (quoted in ('1', '2')),
  digit text not null check (digit in (1, 2)),
  folded text not null collate nocase check (folded in ('a', 'b')),
  padded text not null check (padded collate rtrim in ('a', 'b')),
  either text check (either = 'x' or either = 'y'),
  open text not null check (open in ('a', null)),
  present text check (present is not null),
  kind enum not null check (kind in ('p', 'q'))
);
create table line (
  price real not null, quantity integer not null, discount real,
  cost real generated always as (price * quantity) stored,
  saving real as (cost * discount),
  label as (quantity || ' items')
);
create table account (
  id integer primary key,
  email text not null collate nocase unique,
  handle text not null unique,
  nick text not null collate nocase,
  slot integer,
  closed integer
);
create unique index account_nick on account (nick collate binary);
create unique index account_slot on account (slot) where closed is null;

create table quiet (code text not null unique on conflict ignore, n integer not null on conflict replace default 0);
create table guarded (id integer primary key, n integer not null);
create trigger guard before insert on guarded when new.n < 0 begin select raise(ignore); end;
create table stamped (id integer primary key, at text);
create trigger stamp after insert on stamped begin update stamped set at = date() where id = new.id; end;
create view entry as select id, label from vacant;
create trigger enter instead of insert on entry begin insert into vacant (label) values (new.label); end;

create virtual table note using fts5(title, body, book_id unindexed);
create virtual table book_search using fts5(title, pages unindexed, content = 'book', content_rowid = 'id');
create virtual table area using rtree(id, min_x, max_x, +label);

insert into author values
  (1, 'Ann', 'wrote', '1970-01-01', '{"a":1,"tags":["x",null]}'), (2, 'Bo', null, null, '{}'),
  (3, 'Cy', null, 'never', '[]'), (4, 'Di', '', null, '{"a":"b"}'), (5, '', null, null, 'null');
insert into book values
  (1, 1, 2, 'Alpha', 100, 9.5, 'live'), (2, 1, null, 'Beta', null, 0, 'draft'),
  (3, 2, null, 'Gamma', null, 3, 'live'), (7, 4, 1, 'Delta', 0, 3, 'live');
insert into review values (1, 1, 5, 'good'), (2, 1, 1, null), (3, 2, 3, null), (4, 2, 4, 'fine');
insert into loose values (null, 1), ('a', 2), (null, 3);
insert into tight values ('a', 2), ('1', 3), ('01', 4);
insert into stern values ('a', 1, null), ('b', 'x', 1), ('c', x'00', 2), ('d', null, 3);
insert into not_rowid values (null), (1);
insert into descending values (null), (1);
insert into pair values (1, 1, null), (1, 2, 'x'), (null, null, 'y');
insert into "Mixed Case" values ('x', null, null, null);
insert into declared values (1, 'n', 1.5, 2.25, true, '2020-01-01', '2020-01-01 10:00', 5, x'', 'a-b', '12', 1, 'x');
insert into checked values (1, '1', 1, 'A', 'a ', null, 'other', 'p', 'p');
insert into line values (1.5, 2, null), (2, 1, 0.5);
insert into account values (1, 'a@x', 'ann', 'ann', 1, 1), (2, 'b@x', 'ANN', 'ANN', 1, null);
insert into quiet values ('a', 1);
insert into note values ('first', 'hello world', 1), (null, 'hello', null), ('hello', null, 'x');
insert into book_search (book_search) values ('rebuild');
insert into area values (1, 0, 1, null);
create table chain (id integer primary key, previous integer references chain on delete set null);
insert into chain values (1, 1), (2, 1);
create table wiped (id integer primary key, n integer, note text);
insert into wiped values (1, 1, null), (2, 2, null);
create trigger wipe after update of note on wiped begin update wiped set n = null; end;
create table defaulted (
  cast_epoch datetime not null default (cast(unixepoch() as integer)),
  rounded datetime not null default (round(unixepoch('subsec') * 1000)),
  computed datetime not null default ((julianday('now') - 2440587.5) * 86400000),
  printed timestamp not null default (strftime('%s', 'now') || '000'),
  numeral date not null default '0',
  clock datetime not null default current_timestamp,
  iso datetime not null default (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')),
  token uuid not null default (lower(hex(randomblob(16)))),
  raw uuid not null default (randomblob(16)),
  seconds integer not null default (strftime('%s', 'now')),
  misdeclared integer not null default current_timestamp,
  flag boolean not null default false,
  letter boolean not null default 'f',
  label text not null default 0,
  derived date as (seconds + 1)
);
create table member (
  id integer primary key, org_id integer not null, email text not null, login text, code text, state text not null,
  main integer not null, nick text collate nocase
);
create unique index member_email on member (lower(email));
create unique index member_login on member (login collate nocase) where state <> 'gone';
create unique index member_main on member (org_id) where main = 1;
create unique index member_code on member (trim(code));
create unique index member_nick on member (cast(nick as text));
insert into member values
  (1, 1, 'A@x', 'ann', '1', 'gone', 0, 'n'), (2, 1, 'b@x', 'Ann', '01', 'live', 1, 'N'), (3, 1, 'c@x', 'ANN', null, 'gone', 0, null);
create table visit (
  at datetime not null default current_timestamp, day date, hour time not null, note text not null,
  blank datetime not null default '', zero date not null default '0000-00-00'
);
insert into visit (day, hour, note) values ('2020-01-01', '10:00', 'never');
