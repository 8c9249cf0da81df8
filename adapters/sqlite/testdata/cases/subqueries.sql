select 1 as a union all select 'x' union all select null
--> many { a: number | 'x' | null }

select id from author union select title from book
--> many { id: number | string }

select bio from author except select name from author
--> many { bio: string | null }

select bio from author intersect select ''
--> many { bio: string }

select 'a' as kind, id from author union all select 'b', id from book order by 2 limit 3
--> many { kind: 'a' | 'b'; id: number }

values (1, 'a'), (2, null)
--> many { column1: number; column2: 'a' | null }

select column1, column2 from (values (1, 'a'), (2, 'b'))
--> many { column1: number; column2: 'a' | 'b' }

select * from (select id, id, name as id from author)
--> many { id: number; 'id:1': number; 'id:2': string }

select "id + 1" from (select id + 1 from author)
--> many { 'id + 1': number }

select * from (select id + 1, (name), bio collate nocase, 1 as "true" from author)
--> many { 'id + 1': number; name: string; bio: string | null; column4: number }

with v(a, b) as (values (1, 'x')) select a, b from v
--> one { a: number; b: 'x' }

with a as (select * from b), b as (select name from author) select * from a
--> many { name: string }

with author as (select 1 as id) select a.id, b.name from author a, main.author b
--> many { id: number; name: string }

with n(i) as (select 1 union all select i + 1 from n where i < 3) select i from n
--> many { i: number }

with recursive n(i) as (select 1 union all select i + 1 from n limit 3) select i from n
--> many { i: number }

with recursive n(i, v) as (select 1, 1 union all select 2, 'x' union all select i + 2, v from n where i < 2 union all select i + 3, null from n where i < 2) select i, v from n
--> many { i: number; v: number | 'x' | null }

with recursive t(a, b, c) as (select 1, 1, 1 union all select a + 1, null, b from t where a < 3) select * from t
--> many { a: number; b: number | null; c: number | null }

with recursive up as (select id, editor_id, 0 as depth from book union all select b.id, b.editor_id, depth + 1 from up join book b on b.id = up.editor_id where depth < 3) select * from up
--> many { id: number; editor_id: number | null; depth: number }

with recursive d(day) as (select date('now') union all select date(day, '+1 day') from d limit 2) select count(*) as n from d
--> one { n: number }

with x as materialized (select bio from author where bio is not null) select a.bio, b.bio as other from x a left join x b on 0
--> many { bio: string; other: string | null }

select (select 1) as a, (select name from author) as b, (select max(id) from vacant) as c, (select total(id) from vacant) as d, (select id from vacant) as e
--> one { a: number; b: string | null; c: number | null; d: number; e: number | null }

select (select count(*) from book group by author_id having 0) as a, (select count(*) from book limit 0) as b, (select count(*) from book limit 1 offset 1) as c
--> one { a: number | null; b: number | null; c: number | null }

select (select a.name) as a, (select a.bio) as b, (select x from (select a.id as x)) as c from author a
--> many { a: string; b: string | null; c: number }

select id in (select id from book) as a, id not in (select pages from book) as b, not exists (select 1 from vacant) as c from author
--> many { a: number; b: number | null; c: number }

with ids as (select id from book) select id in ids as v from author
--> many { v: number }

select id in ((select editor_id from book)) as v from author
--> many { v: number | null }

select (id, author_id) = (select 1, 1) as v from book
--> many { v: number }

select v from (select bio as v from author) where v is not null
--> many { v: string }

select title from (select * from shelf) s where s.title > ''
--> many { title: string }
