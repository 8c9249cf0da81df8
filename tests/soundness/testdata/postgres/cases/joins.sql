select a.name, b.title from author a join book b on b.author_id = a.id
--> many { name: string; title: string }

select a.name, b.title from author a left join book b on b.author_id = a.id
--> many { name: string; title: string | null }

select a.name, b.title from book b right join author a on b.author_id = a.id
--> many { name: string; title: string | null }

select a.name, b.title from author a full join book b on b.id = a.id
--> many { name: string | null; title: string | null }

select coalesce(a.id, b.id) as id, coalesce(a.name, b.title) as label from author a full join book b on b.id = a.id
--> many { id: number; label: string }

select id, a.id as l, b.id as r from author a full join book b using (id)
--> many { id: number; l: number | null; r: number | null }

select id from author left join book using (id)
--> many { id: number }

select id from book right join author using (id)
--> many { id: number }

select id from author full join book using (id) full join review using (id)
--> many { id: number }

select * from review natural full join vacant
--> many { id: number; book_id: number | null; stars: number | null; body: string | null; label: string | null }

select j.id from author full join book using (id) as j
--> many { id: number }

select j.name, j.title from (author a left join book b using (id)) j
--> many { name: string; title: string | null }

select a.name, b.title, r.stars from author a left join (book b join review r on r.book_id = b.id) on b.author_id = a.id
--> many { name: string; title: string | null; stars: number | null }

select b.title, r.stars from author a left join (book b join review r on r.book_id = b.id) on b.author_id = a.id where r.stars > 0
--> many { title: string; stars: number }

select b.title from author a left join book b on b.author_id = a.id left join review r on r.book_id = b.id where r.id is not null
--> many { title: string }

select a.name, b.title, r.stars from author a left join book b on b.author_id = a.id right join review r on r.book_id = b.id
--> many { name: string | null; title: string | null; stars: number }

select a.name, v.label from author a cross join vacant v
--> many { name: string; label: string }

select l.title from author a left join lateral (select title from book where author_id = a.id limit 1) l on true
--> many { title: string | null }

select l.n, l.top from author a left join lateral (select count(*) as n, max(id) as top from book where author_id = a.id) l on true
--> many { n: string; top: number | null }

select a.bio, l.size from author a, lateral (select length(a.bio) as size where a.bio <> '') l
--> many { bio: string; size: number }

select s.one, s.known from author a left join (select author_id, 1 as one, coalesce(pages, 0) as known from book) s on s.author_id = a.id
--> many { one: number | null; known: number | null }

select b.editor_id, e.name from book b join author e on e.id = b.editor_id
--> many { editor_id: number; name: string }

select b.editor_id, e.name from book b left join author e on e.id = b.editor_id
--> many { editor_id: number | null; name: string | null }

select a.name, b.title from author a left join book b on b.author_id = a.id where b.id is null
--> many { name: string; title: string | null }

select a.name, b.title from author a full join book b on b.id = a.id where a.id is null
--> many { name: string | null; title: string }

select b.pages from author a join book b on b.pages is not distinct from null
--> many { pages: number | null }

select b from author a left join book b on b.author_id = a.id
--> many { b: string | null }
