select count(*) as a, sum(id) as b, avg(id) as c, total(id) as d, min(label) as e, group_concat(label) as f from vacant
--> one { a: number; b: number | null; c: number | null; d: number; e: string | null; f: string | null }

select sum(price) as a, avg(id) as b, sum(pages) as c, group_concat(title, ', ') as d, string_agg(title, ',' order by id) as e, max(status) as f from book group by author_id
--> many { a: number; b: number; c: number | null; d: string; e: string; f: 'draft' | 'live' }

select json_group_array(label) as a, json_group_object(label, id) as b from vacant
--> one { a: string; b: string }

select label, id + 1 as next, max(id) as top from vacant
--> one { label: string | null; next: number | null; top: number | null }

select label, count(*) as n from vacant having count(*) > 0
--> at most one { label: string; n: number }

select title, max(pages) as top from book group by author_id
--> many { title: string; top: number | null }

select author_id, max(pages) as top from book group by author_id having top > 0
--> many { author_id: number; top: number }

select author_id, max(pages) as top from book group by author_id having count(pages) > 0
--> many { author_id: number; top: number }

select pages, count(*) as n from book group by pages having pages >= 0
--> many { pages: number; n: number }

select pages as p, count(*) as n from book group by p
--> many { p: number | null; n: number }

select sum(price) / count(*) as a, sum(price) / count(pages) as b, 1.0 * sum(id) / cast(count(*) as real) as c from book group by author_id
--> many { a: number; b: number | null; c: number }

select total(id) / count(*) as v from vacant
--> one { v: number | null }

select coalesce(sum(id), 0) as a, count(distinct label) as b, count() as c from vacant
--> one { a: number; b: number; c: number }

select a.name, count(b.id) as n, max(b.title) as t from author a left join book b on b.author_id = a.id group by a.id
--> many { name: string; n: number; t: string | null }

select count(*) filter (where pages > 1) as a, sum(id) filter (where pages > 1) as b from book group by author_id
--> many { a: number; b: number | null }

select label, (select max(v.id)) as top from vacant v
--> one { label: string | null; top: number | null }

select label, (select count(*) from book where id = v.id) as n from vacant v
--> many { label: string; n: number }

select label, row_number() over (order by count(*)) as n from vacant
--> one { label: string | null; n: number }

select sum(id) over () as a, sum(pages) over (partition by id) as b, count(*) over () as c, avg(price) over (order by id) as d from book
--> many { a: number; b: number | null; c: number; d: number }

select rank() over w as a, dense_rank() over w as b, percent_rank() over w as c, cume_dist() over w as d, ntile(2) over w as e from book window w as (order by id)
--> many { a: number; b: number; c: number; d: number; e: number }

select lag(id) over w as a, lead(id, 1, 0) over w as b, lag(pages, 1, 0) over w as c, lag(id, 1, 'none') over w as d, lag(id, 1, pages) over (order by id desc) as e from book window w as (order by id)
--> many { a: number | null; b: number; c: number | null; d: number | 'none'; e: number | null }

select first_value(title) over w as a, last_value(title) over w as b, nth_value(title, 2) over w as c, first_value(pages) over (order by id desc) as d, last_value(pages) over w as e from book window w as (order by id)
--> many { a: string; b: string; c: string | null; d: number | null; e: number | null }

select sum(id) over (order by id rows between 2 preceding and 1 preceding) as a, max(id) over (order by id rows between 1 following and 2 following) as b, min(id) over (order by id rows 1 preceding) as c from book
--> many { a: number | null; b: number | null; c: number }

select sum(id) over (w rows current row exclude current row) as a, sum(id) over (w groups current row exclude group) as b, sum(id) over (w groups current row exclude ties) as c from book window w as (order by id)
--> many { a: number | null; b: number | null; c: number }

select sum(id) over w as a, first_value(id) over w as b from book window w as (order by id rows between 1 following and unbounded following)
--> many { a: number | null; b: number | null }

select sum(id) filter (where id > 1) over (order by id) as a, sum(count(*)) over () as b from book group by id
--> many { a: number | null; b: number }

select group_concat(name) over (order by id desc rows current row) as v from author
--> many { v: string }

select group_concat(name) as v from author group by id
--> many { v: string }

select author_id, max(pages) as top from book group by author_id having exists (select count(*) from review where stars < top or top is null)
--> many { author_id: number; top: number | null }

select title, max(pages) filter (where id > 5) as top from book group by author_id
--> many { title: string; top: number | null }

select count(*) as n from book group by 1 + 0, author_id
--> many { n: number }

select author_id from book group by 1 collate binary
--> many { author_id: number }

select a.id from author a join book b on exists (select max(b.id) from review group by stars)
--> many { id: number }
