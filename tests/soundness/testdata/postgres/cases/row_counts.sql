select 1 as v
--> one { v: number }

select 1 as v where random() > 2
--> at most one { v: number }

select count(*) as n from book
--> one { n: string }

select count(*) as n from book having count(*) > 9
--> at most one { n: string }

select count(*) as n from book group by status
--> many { n: string }

select count(*) as n from book where status = 'live' group by status
--> at most one { n: string }

select count(*) as n from book limit 1
--> one { n: string }

select count(*) as n from book offset 1
--> at most one { n: string }

select count(*) as n from book limit $1
--> (string | number | bigint) at most one { n: string }

select count(*) over () as n from book
--> many { n: string }

select generate_series(1, count(*)) as n from book
--> many { n: string }

select exists (select from book) as v
--> one { v: boolean }

select id from book limit 1
--> at most one { id: number }

select id from book limit 2
--> many { id: number }

select id from book order by status desc fetch first row only
--> at most one { id: number }

select id from book order by status desc fetch first row with ties
--> many { id: number }

select id from book where id = 1
--> at most one { id: number }

select id from book where id = $1 and pages > 0 for update
--> (number) at most one { id: number }

select id from book where id = 1 or id = 2
--> many { id: number }

select id from book where id in (1)
--> at most one { id: number }

select id from book where id = any ($1)
--> (number[]) many { id: number }

select id from book where id = author_id
--> many { id: number }

select id from book where id = (select max(id) from book)
--> at most one { id: number }

select id from book where id = floor(random() * 3)::int
--> many { id: number }

select note from pair where a = 1
--> many { note: string | null }

select note from pair where a = 1 and b = 2
--> at most one { note: string | null }

select note from pair where (a, b) = (1, 2)
--> at most one { note: string | null }

select id from account where handle = 'ann'
--> at most one { id: string }

select id from account where id = 1
--> at most one { id: string }

select id from account where slot = 1
--> many { id: string }

select id from account where slot = 1 and closed is null
--> at most one { id: string }

select id from account where lower(note) = lower($1)
--> (string) at most one { id: string }

select id from account where rank = 1
--> many { id: string }

select id from account where rank is null
--> many { id: string }

select name from animal where id = 1
--> many { name: string }

select name from only animal where id = 1
--> at most one { name: string }

select value from reading where id = 1 and at = '2020-01-01'
--> at most one { value: number }

select a.name from book b join author a on a.id = b.author_id where b.id = 1
--> at most one { name: string }

select e.name from book b left join author e on e.id = b.editor_id where b.id = 1
--> at most one { name: string | null }

select b.title from author a join book b on b.author_id = a.id where a.id = 1
--> many { title: string }

select a.name, count(b.id) as n from author a left join book b on b.author_id = a.id where a.id = 1 group by a.id
--> at most one { name: string; n: string }

select a.name, count(b.id) as n from author a left join book b on b.author_id = a.id where a.id = 1 group by a.id, a.name
--> at most one { name: string; n: string }

select doc from card where id = 1
--> at most one { doc: { name: string; bio: string | null } }

select title from shelf where id = 1
--> many { title: string | null }

select * from (select count(*) as a from book) x, (select count(*) as b from review) y
--> one { a: string; b: string }

select 1 as v union all select 2
--> many { v: number }

select id from book where false
--> many { id: number }

update book set price = 1 where id = 1 returning id
--> at most one { id: number }

update book set price = 1 where author_id = 1 returning id
--> many { id: number }

update book set price = 1 where id = (select id from book order by id for update skip locked limit 1) returning id
--> at most one { id: number }

update book set price = 1 where id in (select id from book order by id limit 1) returning id
--> at most one { id: number }

delete from review where id = 1 returning id
--> at most one { id: number }

delete from review where id = 1
--> none

insert into vacant select 1, 'x' where not exists (select from vacant) returning id
--> at most one { id: number }

create table extra (id integer)
--> none

show timezone
--> one { TimeZone: string }

explain select 1
--> many { 'QUERY PLAN': string }

select distinct on (author_id) id from book where author_id = 1 order by author_id, id
--> at most one { id: number }

select distinct on (author_id, status) id from book where author_id = 1
--> many { id: number }

select b.id from author a join (select distinct on (author_id) * from book) b on b.author_id = a.id where a.id = 1
--> at most one { id: number }

select id from book where id in (select max(id) from book)
--> at most one { id: number }

select id from book where id in (select book_id from review where id = 1)
--> at most one { id: number }

select id from book where id in (select book_id from review)
--> many { id: number }

select id from book b where id in (select id from book where id = b.id)
--> many { id: number }

select id from book where id not in (select id from book limit 1)
--> many { id: number }

select id from book where id in (select id from book order by random() limit 1)
--> many { id: number }

select id from book where id = (select id from book order by random() limit 1)
--> at most one { id: number }

select note from pair where (a, b) in (select a, b from pair limit 1)
--> at most one { note: string | null }

select id from book where id = any (array(select array[1, 2]))
--> many { id: number }

delete from review where id in (select id from review limit 1 for update skip locked) returning id
--> many { id: number }

delete from review r using (select id from review limit 1 for update skip locked) q where q.id = r.id returning r.id
--> many { id: number }

delete from review r using (select id from review where id = 1 limit 1 for update) q where q.id = r.id returning r.id
--> at most one { id: number }

delete from review r using book b where b.id = 1 and r.id = (select id from review where book_id = b.id limit 1 for update) returning r.id
--> many { id: number }

delete from review where id = any (array(select id from review limit 1 for update skip locked)) returning id
--> at most one { id: number }

with q as (select id from review limit 1 for update skip locked) delete from review where id in (select id from q) returning id
--> at most one { id: number }

with q as (select id from review limit 1 for update skip locked) delete from review r using q where q.id = r.id returning r.id
--> at most one { id: number }

select id from (select id from review limit 1 for update) q
--> at most one { id: number }
