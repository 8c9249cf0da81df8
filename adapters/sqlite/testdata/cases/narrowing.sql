select bio as b from author where b is not null
--> many { b: string }

select length(bio) as n, bio from author where n > 0
--> many { n: number; bio: string }

select bio as name from author where name is not null
--> many { name: string | null }

select bio from author where bio
--> many { bio: string }

select bio from author where not bio
--> many { bio: string }

select bio from author where bio notnull
--> many { bio: string }

select bio from author where bio is 'wrote'
--> many { bio: string }

select bio from author where bio is not 'wrote'
--> many { bio: string | null }

select bio from author where bio is name or bio is born
--> many { bio: string | null }

select bio from author where bio is not distinct from name or bio = ''
--> many { bio: string }

select pages from book where pages is true
--> many { pages: number }

select pages from book where pages is not false
--> many { pages: number | null }

select pages from book where pages between 0 and 500
--> many { pages: number }

select pages from book where id not between 5 and pages
--> many { pages: number | null }

select pages from book where pages in (0, 100)
--> many { pages: number }

select pages from book where pages not in (1)
--> many { pages: number }

select pages from book where pages not in ()
--> many { pages: number | null }

select pages from book where pages not in (select id from vacant)
--> many { pages: number | null }

select pages from book where pages in (select 100)
--> many { pages: number }

select bio from author where bio like '%'
--> many { bio: string }

select bio from author where lower(bio) glob '*'
--> many { bio: string }

select bio from author where bio collate nocase = 'WROTE'
--> many { bio: string }

select bio from author where cast(bio as integer) = 0
--> many { bio: string }

select bio from author where hex(bio) = ''
--> many { bio: string | null }

select bio from author where concat(bio, 'x') = 'x'
--> many { bio: string | null }

select bio from author where replace('a', '', bio) = 'a'
--> many { bio: string | null }

select bio from author where coalesce(bio, '') = ''
--> many { bio: string | null }

select bio from author where coalesce(bio, '') <> ''
--> many { bio: string }

select bio from author where iif(bio is null, 0, 1)
--> many { bio: string }

select bio from author where likely(bio is not null)
--> many { bio: string }

select bio from author where typeof(bio) = 'text'
--> many { bio: string | null }

select born from author where date(born) < '2000'
--> many { born: string }

select pages, editor_id from book where (pages, editor_id) = (100, 2)
--> many { pages: number; editor_id: number }

select pages from book where (id, pages) > (1, 1)
--> many { pages: number | null }

select pages from book where max(pages, 1) > 0
--> many { pages: number }

select pages from book where not (pages is null or id = 1)
--> many { pages: number }

select pages from book where pages > 1 or false
--> many { pages: number }

select nullif(random() % 2, 0) as v from author where v is not null
--> many { v: number | null }

select pages from book where coalesce(pages, 0) > 0
--> many { pages: number }
