select (select title from book where author_id = a.id limit 1) as a, (select count(*) from book where author_id = a.id) as b, (select max(id) from book where author_id = a.id) as c from author a
--> many { a: string | null; b: string; c: number | null }

select (select 1) as a, (select a.name) as b, (select coalesce(max(id), 0) from vacant) as c, exists (select from vacant) as d from author a
--> many { a: number; b: string; c: number; d: boolean }

select (select count(*) from book where author_id = a.id group by author_id) as a, (select count(*) from vacant having count(*) > 0) as b, (select count(*) from vacant offset 1) as c from author a
--> many { a: string | null; b: string | null; c: string | null }

select (select name from author where id = a.id) as v from author a
--> many { v: string | null }

select array(select title from book where author_id = a.id) as a, array(select pages from book) as b, array(select pages from book where pages > 0) as c from author a
--> many { a: string[]; b: (number | null)[]; c: number[] }

select (id, author_id) = (select 1, 1) as v from book
--> many { v: boolean | null }

select (id, author_id) in (select id, book_id from review) as a, (id, pages) in (select id, book_id from review) as b from book
--> many { a: boolean; b: boolean | null }

with x as (select a.id, b.title from author a left join book b on b.author_id = a.id) select * from x
--> many { id: number; title: string | null }

with x as (select bio from author), y as (select * from x where bio <> '') select x.bio as a, y.bio as b from x, y
--> many { a: string | null; b: string }

with x (n, s) as materialized (select id, bio from author) select n, s from x
--> many { n: number; s: string | null }

with book as (select null::text as title) select title from book
--> one { title: string | null }

with total as (select sum(price) as amount, count(*) as n from book) select title, amount, n from book, total
--> many { title: string; amount: string | null; n: string }

with recursive t (n) as (select 1 union all select n + 1 from t where n < 3) select n from t
--> many { n: number }

with recursive t (n, a, b, c) as (select 1, 1, 1, 1 union all select n + 1, b, c, null from t where n < 5) select * from t
--> many { n: number; a: number | null; b: number | null; c: number | null }

with recursive chain as (select id, editor_id, array[id] as path, title::text as label from book union all select b.id, b.editor_id, path || b.id, label || b.title from book b join chain on b.id = chain.editor_id where b.id <> all (path)) select * from chain
--> many { id: number; editor_id: number | null; path: number[]; label: string }

with recursive t (n) as (select 1 union all select n + 1 from t where n < 3) search depth first by n set place cycle n set looped using path select n, looped from t
--> many { n: number; looped: boolean }

with recursive t (n, doc) as (select 1, jsonb_build_object('n', 1) union all select n + 1, jsonb_build_object('inner', doc) from t where n < 3) select doc from t
--> many { doc: any }

select * from (values (1, 'a'), (2, null)) v (n, s)
--> many { n: number; s: 'a' | null }

values (1, 'a'), (2, 'b')
--> many { column1: number; column2: 'a' | 'b' }

select name from author union all select body from review
--> many { name: string | null }

select name from author union select title from book order by 1 limit 3
--> many { name: string }

select bio from author intersect select name from author
--> many { bio: string }

select name from author except select bio from author
--> many { name: string }

select bio from author except select name from author
--> many { bio: string | null }

select bio from author except select null
--> many { bio: string | null }

select 'author' as kind, id, null as pages from author union all select 'book', id, pages from book
--> many { kind: 'author' | 'book'; id: number; pages: number | null }

select id from book union select price from book
--> many { id: string }

select v from (select bio as v from author union all select body from review) u where v is not null
--> many { v: string }

select coalesce(a, b) as v from (select id as a, null::int as b from author union all select null, id from book) u
--> many { v: number | null }

select b from (select 'x' as kind, null::int as b from author union all select 'y', id from book) u where kind = 'y'
--> many { b: number | null }

(select bio from author union select title from book) intersect select label from vacant
--> many { bio: string }

select n, i from generate_series(1, 3) with ordinality g (n, i)
--> many { n: number; i: string }

select generate_series(1, pages / 50) as n from book
--> many { n: number }

select generate_series(1, 2) as a, generate_series(1, 3) as b
--> many { a: number | null; b: number | null }

select t from author, unnest(tags) t
--> many { t: string }

select t from author left join lateral unnest(tags) t on true
--> many { t: string | null }

select unnest(array[id, pages]) as v from book
--> many { v: number | null }

select * from unnest(array[1, 2], array['a']) u (n, s)
--> many { n: number | null; s: 'a' | null }

select * from rows from (generate_series(1, 2), generate_series(1, 3)) with ordinality r (a, b, n)
--> many { a: number | null; b: number | null; n: string }

select e.key, e.value from author, jsonb_each_text(meta) e
--> many { key: string; value: string | null }

select k from author, jsonb_object_keys(meta) k
--> many { k: string }

select v from author, jsonb_array_elements_text(meta -> 'list') v
--> many { v: string | null }

select * from jsonb_to_recordset('[{"a": 1}]') r (a int, b text)
--> many { a: number | null; b: string | null }

select id, title from books_of(3)
--> many { id: number | null; title: string | null }

select w from book, regexp_split_to_table(title, 'a') w
--> many { w: string }

select m, m[1] as first from book, regexp_matches(title, '(A)|(B)') m
--> many { m: (string | null)[]; first: string | null }

select unnest(enum_range(null::mood)) as v
--> many { v: 'calm' | 'busy' }

-- since 17
select * from json_table('[{"a": 1}, {}]', '$[*]' columns (n for ordinality, a int path '$.a')) j
--> many { n: number; a: number | null }

select count(*) in (select id from book) as a, max(pages) = any (select id from book) as b from book
--> one { a: boolean; b: boolean | null }

select first_value(b.pages) over (order by b.id desc) in (select 1 where b.pages is not null) as v from book b
--> many { v: boolean | null }

select 1 = any (array_agg(id)) as v from book group by author_id
--> many { v: boolean }
