select id from book where title = $1 and price > $2 and pages between $3 and $4 limit $5 offset $6
--> (string, string | number, number, number, string | number | bigint, string | number | bigint) many { id: number }

select id from author where mood = $1 and contact = $2 and born < $3 and tags @> $4 and meta @> $5
--> ('calm' | 'busy', string, Date | string, string[], unknown) many { id: number }

select id from account where token = $1 and id = $2 and created > $3
--> (string, string | number | bigint, Date) at most one { id: string }

select id from book where id = any ($1) and status in ($2, $3)
--> (number[], 'draft' | 'live', 'draft' | 'live') many { id: number }

select id from book where $1::int is null or pages = $1
--> (number | null) many { id: number }

select id from book where pages = $1 or $1 is null
--> (number | null) many { id: number }

select id from book where $1 is null or pages = $1
--> error at «$1 is null or »: could not determine data type of parameter $1 | Cast the parameter where it is first used, as in ::text.

select id from book where pages = coalesce($1, pages)
--> (number | null) many { id: number }

select id from book where pages is not distinct from $1
--> (number | null) many { id: number }

select id from book where title like '%' || $1 || '%'
--> (string) many { id: number }

select $1::int as a, $2::text is null as b, $2 as c, coalesce($3, 0) as d
--> (number, string | null, number | null) one { a: number; b: boolean; c: string | null; d: number }

insert into review values ($1, $2, $3, $4) returning body
--> (number into review.id, number into review.book_id, number into review.stars, string | null) one { body: string | null }

insert into review values ($1, $2, $3, $4), ($5, $2, $3, $6)
--> (number into review.id, number into review.book_id, number into review.stars, string | null, number into review.id, string | null) none

insert into review (id, book_id, stars, body) select $1, id, $2, $3 from book
--> (number into review.id, number into review.stars, string | null) none

insert into review values ($1, 1, coalesce($2, 3), lower($3))
--> (number into review.id, number | null, string | null) none

insert into book (id, author_id, title, status) values ($1, $2, $3, $4)
--> (number into book.id, number into book.author_id, string into book.title, 'draft' | 'live' into book.status) none

insert into account (handle, grade, note) values ($1, $2, $3) on conflict (handle) do update set slot = $4
--> (string into account.handle, 'a' | 'b' into account.grade, string | null, number | null) none

insert into vacant select * from unnest($1::int[], $2::text[])
--> (number[], string[]) none

insert into post (title, slug, body) values ($1, $2, $3)
--> (string into post.title, string, string into post.body) none

update book set title = $1, pages = $2 where id = $3 returning pages
--> (string into book.title, number | null, number) at most one { pages: number | null }

update book set title = coalesce($1, title), pages = coalesce($2, pages) where id = $3
--> (string | null, number | null, number) none

update book set pages = $1 where pages <> $1
--> (number | null) none

update book set title = $1, pages = length($1)
--> (string into book.title) none

update book set (title, pages) = ($1, $2)
--> (string into book.title, number | null) none

update book set pages = case when $1 then $2 else pages end
--> (boolean, number | null) none

update book set pages = nullif($1, 0)
--> (number | null) none

update live_book set title = $1, pages = $2
--> (string into live_book.title, number | null) none

with made as (insert into review values (50, 1, $1, $2)) select 1 as v
--> (number into review.stars, string | null) one { v: number }

-- since 15
merge into review r using (select $1::int as id) s on s.id = r.id when matched then update set body = $2 when not matched then insert values (s.id, 1, $3)
--> (number into review.id, string | null, number into review.stars) none

update book set price = price + $1, title = $2 || ' ' || upper($3::varchar), pages = pages + $4
--> (string | number into book.price, string into book.title, string into book.title, number) none

update author set meta = jsonb_set(meta, '{a}', $1), name = nullif($2, ''), tags = tags || $3::text[]
--> (unknown into author.meta, string into author.name, string[]) none

update book set title = concat(title, $1::text), price = greatest(price, $2), author_id = coalesce(author_id + $3, 1)
--> (string, string | number, number) none

update book set title = case when pages > 0 then $1 else title end, price = case when pages > 0 then $2 else 2 * $2::numeric end
--> (string, string | number into book.price) none

update book set price = price + $1 where $1 > 0
--> (number) none

update book set title = coalesce($1, $2) || '!'
--> (string | null, string) none

insert into vacant select 9, v from (select $1::text as v) s where v <> ''
--> (string) none

insert into vacant select 9, $1::text where not exists (select from vacant where label = $1)
--> (string into vacant.label) none

update author set bio = case when $1 then $2 else bio end where id = $3
--> (boolean, string | null, number) none

update author set name = case when $1 then $2 else name end
--> (boolean, string) none

update author set bio = case when $1 then $2 end, name = case when $1 then $2 else name end
--> (boolean, string) none

update author set name = case when coalesce($1, '') <> '' then $1 else name end
--> (string | null) none

update author set bio = nullif(trim($1), '')
--> (string | null) none

update author set name = coalesce(nullif($1, ''), name)
--> (string | null) none

update book set status = coalesce($1, status)
--> ('draft' | 'live' | null) none

update book set status = coalesce(nullif($1, ''), status)
--> ('draft' | 'live' | '' | null) none

update book set status = case when $1 like 'x%' then status else $1 end
--> (string) none

select id from book where status = $1 or status in ($2, $3)
--> ('draft' | 'live', 'draft' | 'live', 'draft' | 'live') many { id: number }

select id from book where status = coalesce($1, status)
--> ('draft' | 'live' | null) many { id: number }

select id from book where $1 = 'all' or status = $1
--> ('all' | 'draft' | 'live') many { id: number }

select id from book where status = $1 or title = $1
--> (string) many { id: number }

select id from book where status > $1
--> (string) many { id: number }

select id from (select id, status as s from book) b where s <> $1
--> ('draft' | 'live') many { id: number }

select id from book where status = any ($1)
--> (('draft' | 'live')[]) many { id: number }

select level from checked where size = $1 and size <> all ($2) and level = $3
--> ('s' | 'xl', ('s' | 'xl')[], 1 | 2 | 3) many { level: 1 | 2 | 3 }

select id from live_book where status = $1
--> ('draft' | 'live') many { id: number }

insert into book (id, author_id, title, status) select 1, 1, 'a', unnest($1::text[])
--> (('draft' | 'live')[]) none
