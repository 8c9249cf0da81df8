insert into vacant (label) values ('a')
--> none

insert into author (name) values ('x') returning *
--> one { id: number; name: string; bio: string | null; born: string | null; meta: string }

insert into author (name, bio) values ('x', 'y'), ('z', 'w') returning id, bio
--> many { id: number; bio: string }

insert into author (name, bio) values (1, 2) returning name, bio
--> one { name: string; bio: string }

insert into author values (null, 'x', null, null, '{}') returning id, upper(name) as loud
--> one { id: number; loud: string }

insert into pair (a) values (5) returning a, note, rowid
--> one { a: number; note: string; rowid: number }

insert into stamped default values returning id, at
--> one { id: number; at: string | null }

insert into line values (1, 2, null) returning *
--> one { price: number; quantity: number; discount: number | null; cost: number; saving: number | null; label: string }

insert into vacant (label) select name from author returning label
--> many { label: string }

insert into vacant (rowid, label) select 9, 'x' returning id
--> one { id: number }

insert or ignore into tight values ('a', 1) returning n
--> at most one { n: number }

insert or replace into tight values ('a', 1) returning n
--> one { n: number }

replace into book (id, author_id, title, status) values (1, 1, 'x', null) returning status
--> one { status: 'draft' | 'live' }

insert into quiet values ('a', 1) returning n
--> at most one { n: number }

insert or abort into quiet values ('b', 1) returning n
--> one { n: number }

insert into quiet values ('b', null) returning n
--> at most one { n: number }

insert into guarded (n) values (-1) returning id
--> at most one { id: number }

insert into entry (label) values ('x') returning id, label
--> one { id: number | null; label: string }

insert into tight values ('a', 1) on conflict do nothing returning n
--> at most one { n: number }

insert into tight values ('a', 1) on conflict (code) do update set n = n + excluded.n returning n
--> one { n: number }

insert into tight as t values ('a', 1) on conflict (code) do update set n = 0 where t.n > 5 returning tight.n
--> at most one { n: number }

insert into author (id, name, bio) values (2, 'x', 'y') on conflict (id) do update set name = excluded.name returning bio
--> one { bio: string | null }

insert into author (id, name, bio) values (2, 'x', 'y') on conflict (id) do update set bio = excluded.bio returning bio
--> one { bio: string }

with fresh(label) as (values ('a')) insert into vacant (label) select label from fresh returning id
--> one { id: number }

update book set pages = 1 where id = 2 returning pages, editor_id
--> at most one { pages: number; editor_id: number | null }

update book set pages = null where pages is not null returning pages
--> many { pages: number | null }

update book set price = 1 where pages is not null returning pages
--> many { pages: number }

update book set pages = 1, pages = null returning pages
--> many { pages: number | null }

update book set (pages, editor_id) = (1, null) returning pages, editor_id
--> many { pages: number; editor_id: number | null }

update book set (pages, editor_id) = (select count(*), max(id) from vacant) returning pages, editor_id
--> many { pages: number; editor_id: number | null }

update book as b set editor_id = a.id from author a where a.id = b.author_id returning editor_id
--> many { editor_id: number }

update line set discount = null where saving is not null returning saving
--> many { saving: number | null }

delete from book where pages is not null returning pages, title
--> many { pages: number; title: string }

delete from book where id = 1 returning *
--> at most one { id: number; author_id: number; editor_id: number | null; title: string; pages: number | null; price: number; status: 'draft' | 'live' }

delete from review
--> none

insert into note (title) values ('x') returning title, body
--> one { title: string | null; body: string | null }

insert into area (min_x, max_x) values (0, 1) returning id
--> one { id: number | null }

update wiped set note = 'x' where n is not null returning n
--> many { n: number | null }

update wiped set note = 'x' where id = 1 and n is not null returning n
--> at most one { n: number }

delete from chain where previous is not null returning previous
--> many { previous: number | null }
