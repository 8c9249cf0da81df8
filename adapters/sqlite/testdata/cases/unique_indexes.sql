select id from account where slot = 1 and closed is null
--> at most one { id: number }

select id from account where slot = 1 and closed is not null
--> many { id: number }

select id from member where lower(email) = lower(?1)
--> (string) at most one { id: number }

select id from member where email = 'A@x'
--> at most one { id: number }

select id from member where upper(email) = 'A@X'
--> many { id: number }

select id from member where org_id = 1 and main = 1
--> at most one { id: number }

select id from member where org_id = 1 and main = 0
--> many { id: number }

select id from member where login = 'ann' and state = 'live'
--> at most one { id: number }

select id from member where login = 'ann' collate nocase and state = 'live'
--> at most one { id: number }

select id from member where login collate nocase = 'ann' and state <> 'gone'
--> at most one { id: number }

select id from member where login = 'ann' collate nocase
--> many { id: number }

select id from member where login collate rtrim = 'ann' collate nocase and state = 'live'
--> many { id: number }

select id from member where trim(code) = '1'
--> at most one { id: number }

select id from member where trim(code) = cast(1 as integer)
--> many { id: number }

select m.id from author a join member m on trim(m.code) = a.id where a.id = 1
--> many { id: number }

select id from member where cast(nick as text) = 'n'
--> many { id: number }

select a.id from author a left join member m on m.org_id = a.id and m.main = 1 where a.id = 1
--> at most one { id: number }

update member set state = 'new' where org_id = 1 and main = 1 returning id
--> at most one { id: number }

delete from member where lower(email) = 'a@x' returning id
--> at most one { id: number }
