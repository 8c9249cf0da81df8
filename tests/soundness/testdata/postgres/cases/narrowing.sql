select bio from author where bio is not null
--> many { bio: string }

select bio from author where not (bio is null)
--> many { bio: string }

select bio, born from author where bio is not null or born is not null
--> many { bio: string | null; born: Date | null }

select coalesce(bio, contact) as v from author where bio is not null or contact is not null
--> many { v: string }

select bio, born from author where not (bio is null or born is null)
--> many { bio: string; born: Date }

select pages, editor_id from book where not (pages > 1 and editor_id > 5)
--> many { pages: number | null; editor_id: number | null }

select pages from book where pages > 1 or pages < 0
--> many { pages: number }

select pages from book where pages between 1 and 500
--> many { pages: number }

select id, pages from book where id not between pages and 0
--> many { id: number; pages: number | null }

select pages from book where pages in (0, 100)
--> many { pages: number }

select pages from book where pages not in (1, 2)
--> many { pages: number }

select pages from book where pages not in (select id from vacant)
--> many { pages: number | null }

select editor_id from book where editor_id in (select id from author)
--> many { editor_id: number }

select pages from book where pages = any (array[0, 100])
--> many { pages: number }

select pages from book where pages <> all ('{}'::int[])
--> many { pages: number | null }

select pages from book where pages > all (select id from vacant)
--> many { pages: number | null }

select pages from book where (pages > 1) is true
--> many { pages: number }

select pages from book where (pages > 1) is not true
--> many { pages: number | null }

select pages from book where (pages > 1) is not unknown
--> many { pages: number }

select pages from book where pages is distinct from 1
--> many { pages: number | null }

select pages from book where pages is not distinct from id * 100
--> many { pages: number }

select pages from book where pages is distinct from null
--> many { pages: number }

select pages from book where coalesce(pages, 0) >= 0
--> many { pages: number | null }

select pages from book where coalesce(pages, 0) > 0
--> many { pages: number }

select pages from book where coalesce(pages > 1, false)
--> many { pages: number }

select bio from author where coalesce(bio, '') <> ''
--> many { bio: string }

select bio from author where nullif(bio, '') is not null
--> many { bio: string }

select bio from author where length(trim(bio)) > 0
--> many { bio: string }

select bio from author where bio ilike 'w%' or bio ~ '^i'
--> many { bio: string }

select bio from author where concat(bio, name) <> ''
--> many { bio: string | null }

select pages from book where greatest(pages, 1) > 0
--> many { pages: number | null }

select pages from book where case when pages is null then false else true end
--> many { pages: number }

select pages, editor_id from book where (pages, editor_id) is not null
--> many { pages: number; editor_id: number }

select pages, editor_id from book where (pages, editor_id) = (100, 2)
--> many { pages: number; editor_id: number }

select editor_id, pages from book where (editor_id, pages) > (0, 0)
--> many { editor_id: number; pages: number | null }

select pages, editor_id from book where num_nulls(pages, editor_id) = 0
--> many { pages: number | null; editor_id: number | null }

select pages, editor_id from book where num_nonnulls(pages, editor_id) = 2
--> many { pages: number | null; editor_id: number | null }

select editor_id from book b where exists (select from author where id = b.editor_id)
--> many { editor_id: number }

select editor_id from book b where not exists (select from author where id = b.editor_id)
--> many { editor_id: number | null }

select meta ->> 'k' as v from author where meta ->> 'k' is not null
--> many { v: string }

select meta -> 'k' as v from author where meta ? 'k'
--> many { v: any | null }

select meta ->> 'k' as v from author where meta ? 'k'
--> many { v: string | null }

select maybe_name(id) as v from author where maybe_name(id) is not null
--> many { v: string }

select pages from book where maybe_name(pages - 199) = 'Ann'
--> many { pages: number }

select b.title, b.pages from author a left join book b on b.author_id = a.id where b.price > 1
--> many { title: string; pages: number | null }

select b.title from author a left join book b on b.author_id = a.id where b.price > 1 or a.id = 3
--> many { title: string | null }

select b.title from author a left join book b on b.author_id = a.id and b.price > 1
--> many { title: string | null }

select b.title from author a left join book b on b.author_id = a.id where coalesce(b.price, 0) < 1
--> many { title: string | null }

select case when b.id is not null then b.title else '' end as v from author a left join book b on b.author_id = a.id
--> many { v: string }

select case when pages > 1 then pages else 0 end as a, case when pages > 1 then 0 else pages end as b from book
--> many { a: number; b: number | null }

select case when pages is null then 0 when pages > 1 then pages else -pages end as v from book
--> many { v: number }

select case mood when 'calm' then 1 when 'busy' then 2 end as v from author
--> many { v: number }

select case status when 'draft' then 'd' when 'live' then 'l' end as v from book
--> many { v: 'd' | 'l' }

select case when id > 1 then 'big' when id <= 1 then 'small' end as v from book
--> many { v: 'big' | 'small' }

select pages from book group by pages having pages > 0
--> many { pages: number }

select max(pages) as v from book group by author_id having max(pages) > 0
--> many { v: number }

select max(pages) as v from book group by author_id having count(pages) > 0
--> many { v: number }

select title from (select * from shelf) s where title like 'A%'
--> many { title: string }

select title from shelf where id > 0 order by title
--> many { title: string | null }

select pages, editor_id from book where coalesce(pages, 0) > 50 and coalesce(editor_id, 0) >= 0
--> many { pages: number; editor_id: number | null }

select pages from book where case when pages is null then 0 else 1 end = 1
--> many { pages: number }
