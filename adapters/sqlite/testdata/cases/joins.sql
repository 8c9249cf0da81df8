select * from author join book using (id)
--> many { id: number; name: string; bio: string | null; born: string | null; meta: string; author_id: number; editor_id: number | null; title: string; pages: number | null; price: number; status: 'draft' | 'live' }

select id, a.id as a, b.id as b from author a right join book b using (id)
--> many { id: number; a: number | null; b: number }

select id, a.id as a, b.id as b from author a full join book b using (id)
--> many { id: number; a: number | null; b: number | null }

select a.* from vacant a full join review using (id)
--> many { id: number | null; label: string | null }

select * from vacant natural right join review
--> many { id: number; label: string | null; book_id: number; stars: number; body: string | null }

select * from vacant natural full join review
--> many { id: number; label: string | null; book_id: number | null; stars: number | null; body: string | null }

select id from author full join book using (id) full join review using (id)
--> many { id: number }

select id, title from author left join book using (id) left join review using (id)
--> many { id: number; title: string | null }

select a.name, b.title, r.stars from author a left join (book b join review r on r.book_id = b.id) on b.author_id = a.id
--> many { name: string; title: string | null; stars: number | null }

select a.name, b.title, r.stars from author a left join (book b join review r on r.book_id = b.id) on b.author_id = a.id where r.stars > 0
--> many { name: string; title: string; stars: number }

select x.title, x.stars from author a left join (book b join review r on r.book_id = b.id) x on x.author_id = a.id
--> many { title: string | null; stars: number | null }

select * from vacant v right join (tight join loose using (code)) on 1
--> many { id: number | null; label: string | null; code: string; n: number; 'n:1': number }

select * from (tight left join loose using (code))
--> many { code: string; n: number | null }

select a.name, b.title from author a, book b where b.author_id = a.id
--> many { name: string; title: string }

select a.name, r.stars from author a cross join book b right join review r on r.book_id = b.id and a.id = 1 and r.id = 1
--> many { name: string | null; stars: number }

select b.editor_id from book b join author a on a.id = r.id join review r on r.book_id = b.id
--> many { editor_id: number | null }

select a.id * 2 as twice, b.title from author a left join book b on b.id = twice
--> many { twice: number; title: string | null }

select a.name, b.title from author a left outer join book b on b.author_id = a.id where b.id is null
--> many { name: string; title: string | null }

select a.name, b.rowid as r from author a left join book b on b.author_id = a.id
--> many { name: string; r: number | null }

select a.name, t.n from author a left join tally t on t.author_id = a.id
--> many { name: string; n: number | null }

select a.name, coalesce(t.n, 0) as n from author a left join tally t on t.author_id = a.id
--> many { name: string; n: number }

select e.name, b.editor_id from book b left join author e on e.id = b.editor_id where e.name is not null
--> many { name: string; editor_id: number }

select case when b.id is null then 'none' else b.title end as v from author a left join book b on b.author_id = a.id
--> many { v: string }

select b.title from author a left join book b on b.author_id = a.id where exists (select 1 from review where book_id = b.id)
--> many { title: string }

select b.title from author a left join book b on b.author_id = a.id where b.id in (select book_id from review)
--> many { title: string }

select * from (select 1 as one), (tight full join (select 'x' as note, 7 as n) using (n))
--> many { one: number; n: number; code: string | null; note: 'x' | null }

select tight.* from (select 1), (tight full join (select 7 as n) using (n))
--> many { code: string | null; 'n:1': number | null }

select id from author left join (book join review on true) using (id)
--> many { id: number }

select a.name as v from book b left join author a on a.id = b.author_id
--> many { v: string | null }
