insert into review values (50, 1, 2)
--> none

insert into review (id, book_id, stars) values (50, 1, 2) returning *
--> one { id: number; book_id: number; stars: number; body: string | null }

insert into review values (50, 1, 2, 'x') returning body
--> one { body: string }

insert into review values (50, 1, 2, 'x'), (51, 1, 2, null) returning id, body
--> many { id: number; body: string | null }

insert into review select id + 50, id, 1, title from book returning body
--> many { body: string }

insert into account (handle) values ('cy') returning id, token, created, note, slot, grade
--> one { id: string; token: string; created: Date; note: string; slot: number | null; grade: 'a' | 'b' }

insert into line values (1, 2) returning cost, saving
--> one { cost: string; saving: string | null }

insert into review values (1, 1, 2, 'x') on conflict do nothing returning id, body
--> at most one { id: number; body: string }

insert into review values (2, 1, 2, 'x') on conflict (id) do update set stars = excluded.stars returning id, body
--> one { id: number; body: string | null }

insert into review values (2, 1, 2, 'x') on conflict (id) do update set body = excluded.body returning body, xmax = 0 as inserted
--> one { body: string; inserted: boolean }

insert into review values (2, 1, 2, 'x') on conflict (id) do update set stars = 1 where review.stars > 9 returning id
--> at most one { id: number }

insert into guarded values (-1, 'x') returning id, note
--> at most one { id: number; note: string | null }

insert into post (title, body) values ('A', 'b') returning id, slug
--> one { id: number; slug: string }

insert into reading values (2, '2021-01-01', 1) returning *
--> one { id: number; at: Date; value: number }

update book set pages = 1 returning id, pages
--> many { id: number; pages: number }

update book set pages = pages + 1 returning pages
--> many { pages: number | null }

update book set pages = null where pages is not null returning pages
--> many { pages: number | null }

update book set title = 'x' where pages is not null returning pages
--> many { pages: number }

update book set (title, pages) = (select 'x', max(id) from vacant) where id = 1 returning title, pages
--> at most one { title: string; pages: number | null }

update author set tags[2] = null where id = 1 returning id
--> at most one { id: number }

update book b set price = 1 from author a left join review r on r.id = a.id where a.id = b.editor_id returning b.editor_id, a.name, r.stars
--> many { editor_id: number; name: string; stars: number | null }

update live_book set pages = null returning title, pages
--> many { title: string; pages: number | null }

delete from review where body is not null returning body
--> many { body: string }

delete from review r using book b where b.id = r.book_id and b.pages > 1 returning r.id, b.pages
--> many { id: number; pages: number }

with gone as (delete from review returning id, body) select count(*) as n, max(id) as top from gone
--> one { n: string; top: number | null }

with made as (insert into review values (50, 1, 2, 'x') returning *) select body, (select id from made) as id from made
--> one { body: string; id: number }

with moved as (delete from review returning *) insert into vacant select id, coalesce(body, '') from moved returning *
--> many { id: number; label: string }

-- since 15
merge into vacant v using book b on b.id = v.id when not matched then insert values (b.id, b.title)
--> none

-- since 17
merge into review r using book b on b.id = r.id when matched then update set body = b.title when not matched then insert values (b.id, b.id, 1, 'new') returning merge_action() as action, b.title, r.body
--> many { action: 'INSERT' | 'UPDATE' | 'DELETE'; title: string; body: string }

-- since 17
merge into review r using book b on b.id = r.id when not matched by source then delete when matched then update set stars = 1 returning b.title, r.id
--> many { title: string | null; id: number }

-- since 18
update book set pages = 1 returning old.pages as before, new.pages as after, old.title
--> many { before: number | null; after: number; title: string }

-- since 18
insert into review values (50, 1, 2) returning old.id as before, new.id as after
--> one { before: number | null; after: number }

-- since 18
delete from review returning with (old as o, new as n) o.id as before, n.id as after
--> many { before: number; after: number | null }

-- since 18
insert into review values (1, 1, 2), (50, 1, 2) on conflict (id) do update set stars = 1 returning old.stars as before, new.stars as after
--> many { before: number | null; after: number }

insert into vacant values (generate_series(1, 3), 'x') returning id
--> many { id: number }

insert into vacant values (generate_series(1, 0), 'x') returning id
--> many { id: number }

with made as (insert into vacant values (unnest('{}'::int[]), 'x') returning id) select max(id) as v from made
--> one { v: number | null }

insert into review values (generate_series(11, 12), 1, 1, unnest(array['a', 'b'])) returning body
--> many { body: string | null }

insert into review values (unnest(array[11, 12]), 1, 1, unnest(array['a'])) on conflict (id) do update set body = excluded.body returning body
--> many { body: string | null }

insert into review values (11, 1, 1, unnest(array['a'])) returning body
--> many { body: string }

delete from kept where id = 1 returning id
--> error at «returning id»: RETURNING gives no rows here: the DO INSTEAD rule "soft" runs another kind of statement in this one's place | Remove RETURNING, or write the rule's statement yourself.

delete from kept_view returning id
--> error at «returning id»: RETURNING gives no rows here: the DO INSTEAD rule "soft" runs another kind of statement in this one's place | Remove RETURNING, or write the rule's statement yourself.

delete from kept where id = 1
--> none

with gone as (delete from kept where id = 1 returning id) select id from gone
--> many { id: number | null }

insert into kept values (5) returning id
--> many { id: number | null }

insert into logged values (1) returning id as v
--> one { v: number | null }

insert into logged_view values (1) returning id as v
--> one { v: number | null }

insert into wiped values (1) returning id as v
--> at most one { v: number | null }

insert into stale values (1) returning id as v
--> at most one { v: number | null }
