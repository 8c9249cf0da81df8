select 1 as a, 1.5 as b, 'x' as c, true as d, null as e, null::int as f, 1::int8 as g, '\x00'::bytea as h
--> one { a: number; b: string; c: 'x'; d: boolean; e: string | null; f: number | null; g: string; h: any }

select id + 1 as a, pages + 1 as b, -id as c, id / 2 as d, id % 2 as e, id ^ 2 as f, price * 2 as g from book
--> many { a: number; b: number | null; c: number; d: number; e: number; f: number; g: string }

select title || status as a, title || pages as b, id || ':' || title as c, concat(pages) as d, concat_ws(' ', pages) as e, format('%s', pages) as f from book
--> many { a: string; b: string | null; c: string; d: string; e: string; f: string }

select id > 1 as a, pages > 1 as b, pages is null as c, pages is distinct from 1 as d, (pages > 1) is true as e from book
--> many { a: boolean; b: boolean | null; c: boolean; d: boolean; e: boolean }

select pages > 1 or true as a, pages > 1 and id > 0 as b, pages is not null and pages > 1 as c, pages is null or pages > 1 as d from book
--> many { a: boolean; b: boolean | null; c: boolean; d: boolean }

select id in (1, 2) as a, id in (1, null) as b, id in (1, pages) as c, pages in (1, 2) as d, id between 1 and 2 as e from book
--> many { a: boolean; b: boolean | null; c: boolean | null; d: boolean | null; e: boolean }

select id in (select author_id from book) as a, id in (select editor_id from book) as b, id > all (select id from book) as c from author
--> many { a: boolean; b: boolean | null; c: boolean }

select 'x' = any (tags) as a, bio = any (tags) as b, name = any (array[bio]) as c, name like any (array['A%']) as d from author
--> many { a: boolean; b: boolean | null; c: boolean | null; d: boolean }

select coalesce(bio, name) as a, coalesce(bio, contact) as b, nullif(name, 'Bo') as c, coalesce(nullif(bio, ''), 'none') as d from author
--> many { a: string; b: string | null; c: string | null; d: string }

select greatest(pages, id) as a, least(pages, editor_id) as b, greatest(pages, 0) as c from book
--> many { a: number; b: number | null; c: number }

select lower(name) as a, length(bio) as b, substring(name from 1 for 2) as c, substring(name from 'x') as d, split_part(name, ' ', 2) as e from author
--> many { a: string; b: number | null; c: string; d: string | null; e: string }

select trim(both 'x' from name) as a, position('a' in name) as b, overlay(name placing 'x' from 1) as c, name similar to 'A%' as d, name collate "C" as e from author
--> many { a: string; b: number; c: string; d: boolean; e: string }

select left(name, 1) as a, lpad(id::text, 3, '0') as b, md5(name) as c, regexp_replace(name, 'a', 'b', 'g') as d, encode(sha256(name::bytea), 'hex') as e from author
--> many { a: string; b: string; c: string; d: string; e: string }

select regexp_match(name, 'A') as a, string_to_array(name, ',') as b, regexp_split_to_array(name, 'n') as c, quote_nullable(bio) as d from author
--> many { a: (string | null)[] | null; b: string[]; c: string[]; d: string }

select round(price, 1) as a, ceil(price) as b, abs(pages) as c, sqrt(id) as d, random() as e, price::float8 as f, price::numeric(5, 1) as g, price::money as h from book
--> many { a: string; b: string; c: number | null; d: number; e: number; f: number; g: string; h: string }

select to_char(price, '990.00') as a, to_char(now(), 'YYYY') as b, to_number('1', '9') as c, to_date('2020', 'YYYY') as d from book
--> many { a: string; b: string; c: string; d: Date }

select now() as a, current_date as b, localtimestamp as c, current_user as d, gen_random_uuid() as e, now() - interval '1 day' as f, now() at time zone 'utc' as g
--> one { a: Date; b: Date; c: Date; d: string; e: string; f: Date; g: Date }

select extract(year from born) as a, extract(month from born) as b, to_char(born, 'YYYY') as c, date_trunc('year', born) as d, born + 1 as e from author where born is not null
--> many { a: string; b: string | null; c: string | null; d: Date; e: Date }

select extract(month from created) as a, to_char(created, 'YYYY-MM') as b, created::date as c, created::time as d, extract(epoch from now() - created) as e from account
--> many { a: string; b: string; c: Date; d: string; e: string }

select extract(dow from now()) as a, date_part('day', current_date) as b, age(date '2020-01-01') as c, make_date(2020, 1, id) as d from book
--> many { a: string; b: number; c: string; d: Date }

select extract(month from age(now(), date '2020-01-01')) as a, extract(day from now() - created) as b, extract(hour from make_interval(hours => 1)) as c from account
--> many { a: string; b: string; c: string }

select to_char(day, 'Dy') as a, extract(dow from day) as b from generate_series(date '2020-01-01', date '2020-01-03', interval '1 day') day
--> many { a: string; b: string }

select tags[1] as a, tags[1:2] as b, array_length(tags, 1) as c, cardinality(tags) as d, array_to_string(tags, ',') as e, array_position(tags, 'x') as f from author
--> many { a: string | null; b: string[]; c: number | null; d: number; e: string; f: number | null }

select tags || name as a, tags || bio as b, tags || tags as c, array_remove(array[bio], null) as d, tags @> '{x}' as e, tags && '{x}' as f from author
--> many { a: string[]; b: (string | null)[]; c: string[]; d: string[]; e: boolean; f: boolean }

select array[id, pages] as a, array[id] as b, array[[id], [id]] as c, '{1,null}'::int[] as d, array[]::text[] as e, array[status] as f from book
--> many { a: (number | null)[]; b: number[]; c: number[][]; d: (number | null)[]; e: string[]; f: ('draft' | 'live')[] }

select (array[id, 2])[1] as a, (array[id])[2] as b, array_length(array[id], 1) as c from book
--> many { a: number | null; b: number | null; c: number | null }

select meta -> 'k' as a, meta ->> 'k' as b, meta #>> '{k}' as c, meta ? 'k' as d, meta @> '{}' as e, jsonb_typeof(meta) as f, meta::text as g, meta['k'] as h from author
--> many { a: any | null; b: string | null; c: string | null; d: boolean; e: boolean; f: string; g: string; h: any | null }

select lower(int4range(id, id)) as a, int4range(id, null) as b, isempty(int4range(id, id)) as c, int4range(0, 9) @> id as d from book
--> many { a: number | null; b: string; c: boolean; d: boolean }

select to_tsvector(title) @@ plainto_tsquery('alpha') as a, ts_rank(to_tsvector(title), to_tsquery('alpha')) as b from book
--> many { a: boolean; b: number }

select maybe_name(id) as a, archive.lower(name) as b, coalesce(maybe_name(id), name) as c from author
--> many { a: string | null; b: string | null; c: string }

select current_setting('timezone') as a, current_setting('a.b', true) as b, pg_typeof(bio) as c, nextval('post_id_seq') as d from author
--> many { a: string; b: string | null; c: string; d: string }

select row(id, pages) as a, (row(id, pages)).f1 as b, (b).title as c, (b).pages as d from book b
--> many { a: string; b: number; c: string; d: number | null }

select 'calm'::mood as a, enum_range(null::mood) as b, enum_first(null::mood) as c, 'a@b'::email as d, 'a'::grade as e
--> one { a: 'calm' | 'busy'; b: ('calm' | 'busy')[]; c: 'calm' | 'busy' | null; d: 'a@b'; e: 'a' | 'b' }

select case when id > 1 then 'a' else 'b' end as a, case when id > 1 then 1 end as b, case id when 1 then status else 'none' end as c from book
--> many { a: 'a' | 'b'; b: number | null; c: 'draft' | 'live' | 'none' }

select point(1, 2) <-> point(id, 0) as a, '10.0.0.1'::inet + id as b, xmlelement(name a, pages) as c from book
--> many { a: number | null; b: string; c: string | null }

select pg_total_relation_size('book') as a, current_schema() as b, scale(price) as c, sign(price) as d from book
--> many { a: string | null; b: string | null; c: number | null; d: string }

select '{}'::int[] || '{{1},{null}}'::int[] as v, unnest('{}'::int[] || '{{1},{null}}'::int[]) as item
--> many { v: (number | (number | null)[])[]; item: number | null }

select to_char(span, 'HH24') as a, to_char(ends, 'YYYY') as b, to_char(due, 'YYYY') as c, to_char(until, 'YYYY') as d, to_char(last, 'YYYY') as e from lease
--> many { a: string; b: string | null; c: string | null; d: string | null; e: string | null }

select to_char(at, '') as a, to_char(at, note) as b, to_char(note::date, 'YYYY') as c, to_char(to_timestamp(note::float8), 'YYYY') as d from visit
--> many { a: string | null; b: string | null; c: string | null; d: string | null }

select to_char(max(at) + avg(span) * 2, 'YYYY') as a, extract(dow from to_timestamp(count(*))) as b from visit group by note
--> many { a: string; b: string }

select to_char(x, 'YYYY') as a from (select at as x from visit union all select now()) q
--> many { a: string }

select to_char(x, 'YYYY') as a from (select at as x from visit union all select due from lease) q
--> many { a: string | null }

select to_char(at, 'YYYY') as a, to_char(now(), 'YYYY') as b from visit where at <> 'infinity'
--> many { a: string | null; b: string }

update visit set at = now() returning to_char(at, 'YYYY') as a
--> many { a: string }

update visit set at = note::timestamptz returning to_char(at, 'YYYY') as a
--> many { a: string | null }

select to_char(rolvaliduntil, 'YYYY') as a from pg_roles where rolvaliduntil is not null
--> many { a: string | null }
