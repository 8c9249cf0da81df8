select count(*) as a, count(label) as b, sum(id) as c, avg(id) as d, max(label) as e from vacant
--> one { a: string; b: string; c: string | null; d: string | null; e: string | null }

select count(*)::int as a, coalesce(sum(id), 0) as b, array_agg(id) as c, bool_or(id > 1) as d, string_agg(label, ',') as e from vacant
--> one { a: number; b: string; c: number[] | null; d: boolean | null; e: string | null }

select author_id, sum(price) as a, sum(pages) as b, min(title) as c, avg(id) as d, string_agg(title, ',' order by id) as e, every(id > 1) as f from book group by author_id
--> many { author_id: number; a: string; b: string | null; c: string; d: string; e: string; f: boolean }

select stddev(id) as a, stddev_pop(id) as b, variance(id) as c, corr(id, id) as d, bit_or(id) as e from book group by author_id
--> many { a: string | null; b: string; c: string | null; d: number | null; e: number }

select covar_pop(id, id) as a, regr_avgx(id, id) as b, regr_count(id, pages) as c from book group by author_id
--> many { a: number | null; b: number | null; c: string }

select percentile_cont(0.5) within group (order by price) as a, percentile_disc(0.5) within group (order by pages) as b, mode() within group (order by status) as c, rank(1) within group (order by id) as d from book group by author_id
--> many { a: number; b: number | null; c: 'draft' | 'live'; d: string }

select percentile_cont(array[0.5, 0.9]) within group (order by id) as v from book group by author_id
--> many { v: (number | null)[] }

select max(id) filter (where pages > 1) as a, count(*) filter (where pages > 1) as b, array_agg(pages) filter (where pages > 1) as c from book group by author_id
--> many { a: number | null; b: string; c: number[] | null }

select max(pages) as v from book where pages is not null group by author_id
--> many { v: number }

select max(id) as v from book having count(*) > 0
--> at most one { v: number }

select sum(case when status = 'live' then 1 else 0 end) as a, sum(case when status = 'live' then 1 end) as b from book group by author_id
--> many { a: string; b: string | null }

select a.name, count(b.id) as n, max(b.title) as t, array_agg(b.title) as ts from author a left join book b on b.author_id = a.id group by a.id
--> many { name: string; n: string; t: string | null; ts: (string | null)[] }

select max(b.title) as t from author a left join book b on b.author_id = a.id group by a.id having count(b.id) > 0
--> many { t: string }

select array_remove(array_agg(b.title), null) as a, coalesce(array_agg(b.title) filter (where b.id is not null), '{}') as b from author a left join book b on b.author_id = a.id group by a.id
--> many { a: string[]; b: string[] }

select array_agg(distinct mood) as a, max(mood) as b, array_agg(array[id]) as c from author group by name
--> many { a: ('calm' | 'busy')[]; b: 'calm' | 'busy'; c: number[][] }

select (array_agg(title order by id desc))[1] as a, (array_agg(pages))[1] as b, (array_agg(title))[2] as c from book group by author_id
--> many { a: string | null; b: number | null; c: string | null }

select sum(price) / count(*) as a, sum(price) / nullif(count(*), 0) as b, sum(price) / nullif(count(pages), 0) as c from book group by author_id
--> many { a: string; b: string; c: string | null }

select case when count(*) > 0 then max(id) else 0 end as v from vacant
--> one { v: number }

select author_id, status, count(*) as n, sum(price) as total from book group by rollup (author_id, status)
--> many { author_id: number | null; status: 'draft' | 'live' | null; n: string; total: string | null }

select author_id, status, sum(price) as total from book group by author_id, rollup (status)
--> many { author_id: number; status: 'draft' | 'live' | null; total: string }

select author_id, status, grouping(author_id, status) as g, max(id) as top from book group by grouping sets ((author_id), (status))
--> many { author_id: number | null; status: 'draft' | 'live' | null; g: number; top: number }

select coalesce(status, 'all') as a, case when grouping(title) = 1 then 'all' else title end as b from book group by cube (status, title)
--> many { a: 'draft' | 'live' | 'all'; b: string }

select status, max(id) as top from book group by rollup (status) having grouping(status) = 0
--> many { status: 'draft' | 'live'; top: number }

select lower(title) as t, length(lower(title)) as n from book group by rollup (lower(title))
--> many { t: string | null; n: number | null }

select count(*) as n, max(id) as top from vacant group by ()
--> many { n: string; top: number | null }

select max(n) as a, sum(n) as b from (select count(*) as n from vacant) s
--> one { a: string; b: string }

select (select max(b.id)) as v from book b where false
--> one { v: number | null }

select distinct on (author_id) author_id, title, pages from book order by author_id, id
--> many { author_id: number; title: string; pages: number | null }

select row_number() over () as a, rank() over w as b, dense_rank() over w as c, ntile(2) over w as d, cume_dist() over w as e from book window w as (order by id)
--> many { a: string; b: string; c: string; d: number; e: number }

select lag(id) over w as a, lag(id, 1, 0) over w as b, lead(pages, 1, 0) over w as c, lead(id, 1, pages) over w as d, lag(id, 0) over w as e from book window w as (order by id)
--> many { a: number | null; b: number; c: number | null; d: number | null; e: number | null }

select first_value(title) over w as a, last_value(pages) over w as b, nth_value(title, 2) over w as c, nth_value(title, 1) over w as d from book window w as (order by id)
--> many { a: string; b: number | null; c: string | null; d: string | null }

select sum(id) over () as a, sum(pages) over (partition by id) as b, count(pages) over () as c, sum(id) filter (where pages > 1) over (partition by id) as d from book
--> many { a: string; b: string | null; c: string; d: string | null }

select sum(id) over (order by id rows 1 preceding) as a, sum(id) over (order by id rows between 2 preceding and 1 preceding) as b, max(id) over (order by id rows between 1 following and unbounded following) as c from book
--> many { a: string; b: string | null; c: number | null }

select sum(id) over (order by id rows current row exclude current row) as a, sum(id) over (order by id groups current row exclude ties) as b, first_value(id) over (order by id range between 1 following and 2 following) as c from book
--> many { a: string | null; b: string; c: number | null }

select sum(id) over (order by id rows between 0 preceding and 0 preceding) as v from book
--> many { v: string | null }

select sum(count(*)) over () as a, rank() over (order by sum(price)) as b, array_agg(author_id) over () as c from book group by author_id
--> many { a: string; b: string; c: number[] }

-- since 16
select any_value(title) as a, any_value(pages) as b from book group by author_id
--> many { a: string; b: number | null }

select coalesce(pages, 1 + 1) as a, coalesce(pages, 1 + 1) + 1 as b, coalesce(pages, id) as c from book group by id, rollup (pages, coalesce(pages, 2))
--> many { a: number | null; b: number | null; c: number }

select concat(pages, $1::int) as v from book group by rollup (pages, concat(pages, $2::int))
--> (number, number) many { v: string | null }

select coalesce(lower(title), 'all') as v from book group by rollup (lower(title))
--> many { v: string }

select count(*) as v from book b group by rollup ((select y.stars from review x, review y where x.id = b.id limit 1))
--> many { v: string }
