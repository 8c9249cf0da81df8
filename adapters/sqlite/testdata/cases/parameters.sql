select name from author where id = ?1
--> (number) at most one { name: string }

select id from book where ?1 = title and price > ?2 and pages between ?3 and ?4
--> (string, number, number, number) many { id: number }

select id from book where status = ?1
--> ('draft' | 'live') many { id: number }

select id from book where id in (?1, ?2) and ?3 in (select name from author)
--> (number, number, string) many { id: number }

select id from book where title like ?1 or title like '%' || ?2 || '%'
--> (string, string) many { id: number }

select id from book where ?1 is null or pages = ?1
--> (number | null) many { id: number }

select id from book where pages is ?1
--> (number | null) many { id: number }

select id from book where pages = coalesce(?1, pages)
--> (number | null) many { id: number }

select id from book where (id, title) > (?1, ?2)
--> (number, string) many { id: number }

select id from book where lower(title) = lower(?1) and length(title) > ?2 and id + ?3 > 0
--> (string, number, number) many { id: number }

select id from book where title = ?1 collate nocase
--> (string) many { id: number }

select id from account where email = ?1
--> (string) at most one { id: number }

select id from book where ?1 order by id limit ?2 offset ?3
--> (number | boolean, number, number) many { id: number }

select author_id from book group by 1 having count(*) > ?1 and max(title) < ?2
--> (number, string) many { author_id: number }

select work from top_shelf where writer = ?1
--> (string) many { work: string }

select case status when ?1 then ?2 else price end as v from book
--> ('draft' | 'live', number) many { v: number }

select cast(?1 as integer) as a, substr(?2, ?3) as b, date(?4) as c, ?5 as d
--> (number, string, number, number | string, unknown) one { a: number; b: string; c: string | null; d: unknown | null }

select lag(title, ?1, ?2) over (order by id rows ?3 preceding) as v from book
--> (number, string, number) many { v: string }

select id from book where id in (select value from json_each(?1))
--> (string) many { id: number }

select title from note where note match ?1
--> (string) many { title: string | null }

select title from note(?1)
--> (string) many { title: string | null }

select title from note where note = ?1
--> (string) many { title: string | null }

select name from author union all select ?1
--> (string) many { name: string }

select big from declared where flag = ?1 and at > ?2 and bytes = ?3 and free = ?4
--> (number | boolean, Date | string, Uint8Array, unknown) many { big: number }

select id from book where id = ? and title = :title and pages = @n and editor_id = @n and price = $p
--> (number, string, number, number) at most one { id: number }

insert into author (name, bio) values (?1, ?2)
--> (string into author.name, string | null) none

insert into author values (?1, ?2, ?3, ?4, ?5) returning id
--> (number | null, string into author.name, string | null, string | null, string into author.meta) one { id: number }

insert into book (author_id, title, status) values (?1, ?2, ?3), (?4, lower(?5), coalesce(?6, 'draft'))
--> (number into book.author_id, string into book.title, 'draft' | 'live' into book.status, number into book.author_id, string into book.title, 'draft' | 'live' | null) none

insert into review (book_id, stars, body) select id, ?1, ?2 from book where title = ?3
--> (number into review.stars, string | null, string) none

with v(a, b) as (values (?1, ?2)) insert into tight select a, b from v
--> (string into tight.code, number into tight.n) none

insert into tight values (?1, ?2) on conflict (code) do update set n = n + ?3 where n < ?4
--> (string into tight.code, number into tight.n, number into tight.n, number) none

insert into quiet values (?1, ?2)
--> (string into quiet.code, number | null) none

insert into entry (label) values (?1)
--> (string | null) none

insert into stern (code, anything) values (?1, ?2)
--> (string into stern.code, unknown | null) none

insert into note (title, body) values (?1, ?2)
--> (string | null, string | null) none

update book set title = ?1, pages = ?2, price = coalesce(?3, price) where id = ?4
--> (string into book.title, number | null, number | null, number) none

update book set id = ?1
--> (number into book.id) none

update author set meta = json_set(meta, ?1, ?2)
--> (string, unknown) none

delete from review where book_id = ?1 and stars < ?2
--> (number, number) none

select id from book where ?1 = 'all' or status = ?1
--> ('all' | 'draft' | 'live') many { id: number }

select id from book where status = ?1 or title = ?1
--> (string) many { id: number }

select level from checked where level > ?1 and kind in (?2, ?3)
--> (number, number | string, number | string) many { level: 1 | 2 | 3 }

select id from book where id = ?1 or title = ?1
--> (number | string) many { id: number }

select id from book where id = ?1 or title like '%' || ?1 || '%'
--> (number | string) many { id: number }

select id from book where ?1 in (1, 'all') limit ?2 offset length(?2)
--> (number | string, number) many { id: number }

select id from book where pages = ?1 or price > ?1
--> (number) many { id: number }

update book set pages = nullif(?1, ''), editor_id = case when ?2 = '' then null else ?2 end
--> (string | number | null, string | number | null) none

update book set status = ?1 where status <> ?1 or id = ?1
--> ('draft' | 'live') none

select datetime(?1, 'unixepoch', ?2) as a, strftime(?3, ?4, ?5) as b, julianday(?6) as c, timediff(?7, ?8) as d
--> (number | string, string, string, number | string, string, number | string, number | string, number | string) one { a: string | null; b: string | null; c: number | null; d: string | null }

select big from declared where day = ?1 and date(?1) = day and length(?2) > 2 and name = ?2
--> (Date | string, string) many { big: number }

select meta -> ?1 as a, meta ->> ?2 as b, ?3 ->> 'a' as c, json_extract(meta, ?4) as d from author
--> (number | string, number | string, string, string) many { a: string | null; b: number | string | null; c: number | string | null; d: number | string | null }

select instr(bytes, ?1) as a, instr(name, ?2) as b, length(?3) as c from declared
--> (Uint8Array, string, string | Uint8Array) many { a: number; b: number; c: number }

select title from note where book_id = ?1
--> (unknown) many { title: string | null }

select title from book_search where pages = ?1
--> (number) many { title: string | null }

update book set price = price + ?1, title = ?2 || ' ' || upper(?3), pages = pages + ?4
--> (number into book.price, string into book.title, string into book.title, number) none

update book set price = max(price, ?1), title = nullif(?2, ''), author_id = coalesce(author_id + ?3, 1)
--> (number into book.price, string into book.title, number) none

update book set price = price + ?1 where ?1 > 0
--> (number) none

insert into guarded (n) values (?1)
--> (number) none

insert or ignore into vacant (label) values (?1)
--> (string) none

select x || x as v from (select max(?1) as x from book group by id)
--> (unknown) many { v: string | null }

update author set bio = case when ?1 then ?2 else bio end where id = ?3
--> (number | boolean, string | null, number) none

update author set name = case when ?1 then ?2 else name end
--> (number | boolean, string) none

update author set bio = case when ?1 then ?2 end, name = case when ?1 then ?2 else name end
--> (number | boolean, string) none

update author set name = case when coalesce(?1, '') <> '' then ?1 else name end
--> (string | null) none

update author set bio = nullif(trim(?1), '')
--> (string | null) none

update author set name = coalesce(nullif(?1, ''), name)
--> (string | null) none

update book set status = coalesce(?1, status)
--> ('draft' | 'live' | null) none

update book set status = coalesce(nullif(?1, ''), status)
--> ('draft' | 'live' | '' | null) none

update book set status = case when ?1 like 'x%' then status else ?1 end
--> (string) none

select id from book where status = ?1 or status in (?2, ?3)
--> ('draft' | 'live', 'draft' | 'live', 'draft' | 'live') many { id: number }

select id from book where status = coalesce(?1, status)
--> ('draft' | 'live' | null) many { id: number }

select id from book where ?1 = 'all' or status = ?1
--> ('all' | 'draft' | 'live') many { id: number }

select id from book where status = ?1 or title = ?1
--> (string) many { id: number }

select id from book where status > ?1
--> (string) many { id: number }

select id from (select id, status as s from book) b where s <> ?1
--> ('draft' | 'live') many { id: number }

insert into loose (code, n) values (?1, ?2)
--> (string, number into loose.n) none

update pair set a = ?1, note = ?2
--> (number, string | null) none

insert into author (id, name) values (?1, ?2)
--> (number | null, string into author.name) none
