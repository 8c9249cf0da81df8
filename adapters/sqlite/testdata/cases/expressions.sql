select 1 as a, -1.5 as b, 'x' as c, x'00' as d, null as e, true as f, 1_000 as g, 0xff as h
--> one { a: number; b: number; c: 'x'; d: Uint8Array; e: null; f: number; g: number; h: number }

select 9223372036854775807 + id as overflow, -id as minus, ~id as bits, id << 1 as shift from book
--> many { overflow: number; minus: number; bits: number; shift: number }

select id / pages as a, id % pages as b, id / 2 as c, id % 2 as d, price / 0.5 as e, id % 0.5 as f, id / 0 as g from book
--> many { a: number | null; b: number | null; c: number; d: number; e: number; f: number | null; g: number | null }

select pages / 2 as a, price * 2 as b, price - id as c, price * pages as d, title + 1 as e from book
--> many { a: number | null; b: number; c: number; d: number | null; e: number }

select id > 1 as a, pages > 1 as b, not pages as c, pages is null as d, pages is 1 as e, pages is not editor_id as f from book
--> many { a: number; b: number | null; c: number | null; d: number; e: number; f: number }

select pages is true as a, pages is not false as b, pages notnull as c, pages is distinct from 1 as d from book
--> many { a: number; b: number; c: number; d: number }

select id between 1 and 2 as a, id between 1 and pages as b, pages not between 1 and 2 as c from book
--> many { a: number; b: number | null; c: number | null }

select id in (1, 2) as a, id in (1, null) as b, pages in (1) as c, pages in () as d, pages not in () as e from book
--> many { a: number; b: number | null; c: number | null; d: number; e: number }

select title like 'A%' as a, title glob status as b, title not like 'a' escape '!' as c, pages like '1%' as d from book
--> many { a: number; b: number; c: number; d: number | null }

select pages > 1 or id > 0 as a, pages > 1 and 0 as b, pages > 1 or 1 as c, pages > 1 and 'x' as d from book where id < 0
--> many { a: number | null; b: number; c: number; d: number | null }

select (id, title) = (1, 'x') as a, (id, pages) = (2, 1) as b, (id, author_id) < (2, 2) as c from book
--> many { a: number; b: number | null; c: number }

select (id, author_id) in (select id, id from author) as a, (id, pages) in ((2, 1), (3, 4)) as b from book
--> many { a: number; b: number | null }

select cast(id as text) as a, cast(title as integer) as b, cast(pages as real) as c, cast(title as blob) as d, cast('2020-01-01' as date) as e from book
--> many { a: string; b: number; c: number | null; d: Uint8Array; e: number }

select +title as a, title collate nocase as b, (status) as c, likely(pages) as d from book
--> many { a: string; b: string; c: 'draft' | 'live'; d: number | null }

select case status when 'live' then 1 when 'draft' then 0 end as v from book
--> many { v: number }

select case when id > 1 then 'many' else 'one' end as a, case when id > 1 then id else title end as b from book
--> many { a: 'many' | 'one'; b: number | string }

select case pages when 100 then pages else 0 end as a, case when pages then pages else 1 end as b from book
--> many { a: number; b: number }

select iif(pages is null, 0, pages) as a, iif(id > 1, title) as b, if(id = 1, 'a', id = 2, 'b', 'c') as c from book
--> many { a: number; b: string | null; c: 'a' | 'b' | 'c' }

select coalesce(pages, title) as a, ifnull(pages, editor_id) as b, coalesce(null, pages, 0) as c from book
--> many { a: number | string; b: number | null; c: number }

select max(id, 2) as a, min(id, pages) as b, max(id, title) as c, nullif(id, 1) as d from book
--> many { a: number; b: number | null; c: number | string; d: number | null }

select current_date as a, current_time as b, current_timestamp as c
--> one { a: string; b: string; c: string }

select date() as a, datetime('now', '-7 days', 'start of day') as b, unixepoch() as c, julianday('2020-01-01') as d, strftime('%Y', 'now') as e, date(current_timestamp) as f
--> one { a: string; b: string; c: number; d: number; e: string; f: string }

select date(born) as a, date('now', 'soon') as b, strftime('%Q') as c, date('2020-13-01') as d, julianday(name) as e from author
--> many { a: string | null; b: string | null; c: string | null; d: string | null; e: number | null }

select upper(name) as a, trim(name) as b, substr(name, 2, 1) as c, replace(name, 'a', 'b') as d, instr(name, 'n') as e, unicode(name) as f, length(name) as g from author
--> many { a: string; b: string; c: string; d: string; e: number; f: number | null; g: number }

select hex(bio) as a, quote(bio) as b, concat(bio, born) as c, concat_ws(',', bio) as d, printf('%s!', bio) as e, format('%.2f', null) as f from author
--> many { a: string; b: string; c: string; d: string; e: string; f: string }

select substr(bytes, 1) as a, length(bytes) as b, zeroblob(2) as c, randomblob(1) is null as d, unhex('x') as e from declared
--> many { a: Uint8Array | null; b: number; c: Uint8Array; d: number; e: Uint8Array | null }

select abs(id) as a, round(price, 1) as b, sign(price) as c, sign(title) as d, floor(price) as e, sqrt(price - 1) as f, pow(price, 2) as g, ln(price) as h from book
--> many { a: number; b: number; c: number; d: number | null; e: number; f: number | null; g: number; h: number | null }

select random() as a, changes() as b, last_insert_rowid() as c, sqlite_version() as d
--> one { a: number; b: number; c: number; d: string }

select json_extract(meta, '$.a') as a, meta -> '$.a' as b, meta ->> 'a' as c, json_type(meta) as d, json_type(meta, '$.a') as e from author
--> many { a: number | string | null; b: string | null; c: number | string | null; d: string; e: string | null }

select json_object('a', bio) as a, json_array(bio) as b, json(meta) as c, json_set(meta, '$.a', bio) as d, json_valid(meta) as e, json_array_length(meta) as f, jsonb(meta) as g from author
--> many { a: string; b: string; c: string; d: string; e: number; f: number; g: Uint8Array }

select date(at) as a, strftime('%F %H', at, '-7 days') as b, julianday(day) as c, time(hour) as d, timediff(at, 'now') as e from visit
--> many { a: string; b: string; c: number | null; d: string; e: string }

select date(note) as a, date(blank) as b, date(zero) as c, date(at, note) as d, strftime('%Q', at) as e, strftime('', at) as f from visit
--> many { a: string | null; b: string | null; c: string | null; d: string | null; e: string | null; f: string | null }

select date(coalesce(day, '2020-01-01')) as a, date(coalesce(day, note)) as b, date(strftime('%Y-%m-01', at)) as c, date(strftime('%Y-%d-%m', at)) as d from visit
--> many { a: string; b: string | null; c: string; d: string | null }

select date(rounded) as a, date(numeral) as b, date(clock) as c, date(iso) as d from defaulted
--> many { a: string | null; b: string | null; c: string; d: string }

with recursive days (day) as (select '2020-01-01' union all select date(day, '+1 day') from days where day < '2020-01-05') select day from days
--> many { day: string }

update visit set at = datetime() returning date(at) as a
--> many { a: string }

update visit set at = note returning date(at) as a
--> many { a: string | null }

select date(?1) as a from visit where at > ?1
--> (Date | string) many { a: string | null }
