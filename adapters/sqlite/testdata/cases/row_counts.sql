select 1 as v
--> one { v: number }

select 1 as v where 0
--> at most one { v: number }

select count(*) as n from book
--> one { n: number }

select count(*) as n from book having n > 9
--> at most one { n: number }

select name from author limit 1
--> at most one { name: string }

select name from author limit 2, 1
--> at most one { name: string }

select name from author limit 1, 2
--> many { name: string }

select name from author limit -1
--> many { name: string }

select name from author where id = 1
--> at most one { name: string }

select name from author where id = '1'
--> at most one { name: string }

select name from author where rowid = 1
--> at most one { name: string }

select name from author where id = (select max(id) from book)
--> at most one { name: string }

select name from author where id = 1 or id = 2
--> many { name: string }

select n from loose where code = 'a'
--> at most one { n: number }

select n from loose where code is null
--> many { n: number }

select n from loose where code is 'a'
--> at most one { n: number }

select n from loose where oid = 1
--> at most one { n: number }

select note from pair where a = 1
--> many { note: string | null }

select note from pair where a = 1 and b = 2
--> at most one { note: string | null }

select note from pair where (a, b) = (1, 2)
--> at most one { note: string | null }

select t.n from tight t join author a on t.code = a.id where a.id = 1
--> many { n: number }

select n from tight where code = cast(1 as integer)
--> many { n: number }

select n from tight where code = 1
--> at most one { n: number }

select id from account where email = 'A@X'
--> at most one { id: number }

select id from account where handle = 'ann'
--> at most one { id: number }

select id from account where handle = 'ann' collate nocase
--> many { id: number }

select id from account where handle collate nocase = 'ann'
--> many { id: number }

select id from account where handle = lower('ann' collate nocase)
--> many { id: number }

select id from account where nick = 'ann'
--> many { id: number }

select id from account where slot = 1
--> many { id: number }

select b.id from account a join account b on a.nick = b.handle where a.id = 1
--> many { id: number }

select b.title, a.name from book b join author a on a.id = b.author_id where b.id = 1
--> at most one { title: string; name: string }

select n from tally where author_id = 1
--> at most one { n: number }

select count(*) as n from account where nick = 'ann' group by nick collate binary
--> many { n: number }

select count(*) as n from book where author_id = 1 group by author_id
--> at most one { n: number }

select id from book where id in (select id from book order by random() limit 1)
--> at most one { id: number }

select id from book where id in (select book_id from review)
--> many { id: number }

select id from book b where id in (select id from book where id = b.id)
--> many { id: number }

select n from tight where code in (select id from book limit 1)
--> many { n: number }
