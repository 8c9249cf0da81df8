select id from member where lower(email) = 'a@x'
--> at most one { id: number }

select id from member where email = 'A@x'
--> at most one { id: number }

select id from member where upper(email) = 'A@X'
--> many { id: number }

select id from member where lower(email) = lower(nick)
--> many { id: number }

select id from member where lower(email collate "C") = 'a@x'
--> many { id: number }

select id from member where fee::text = '1.0'
--> at most one { id: number }

select id from member where fee = 1
--> many { id: number }

select id from member where tag = 'a'
--> many { id: number }

select id from member where org_id = 1 and main
--> at most one { id: number }

select id from member where org_id = 1 and main = true
--> at most one { id: number }

select id from member where org_id = 1 and not main
--> many { id: number }

select id from member where org_id = 1 and (main or id > 0)
--> many { id: number }

select id from member where org_id = 1 and coalesce(nick, '') = '' and state = 'live'
--> at most one { id: number }

select id from member where org_id = 1 and coalesce(nick, '') = ''
--> many { id: number }

select id from member where mentor_id = 1 and state = 'live'
--> at most one { id: number }

select id from member where mentor_id = 1 and state in ('live', 'gone')
--> many { id: number }

select id from member where state = 'owner'
--> at most one { id: number }

select id from main_member where org_id = 1
--> at most one { id: number }

select id from main_member where lower(email) = 'b@x'
--> at most one { id: number }

select id from (select * from member) m where org_id = 1 and main
--> at most one { id: number }

select o.id from org o left join member m on m.org_id = o.id and m.main where o.id = 1
--> at most one { id: number }

select o.id from org o left join member m on m.org_id = o.id and m.state <> 'gone' and coalesce(m.nick, '') = '' where o.id = 1
--> at most one { id: number }

select o.id from org o left join member m on m.org_id = o.id where o.id = 1 and m.main
--> at most one { id: number }

select o.id from org o left join member m on m.org_id = o.id and m.state = 'owner'
--> many { id: number }

select a.id from member a join member b on b.id = 2 and b.main where a.org_id = 1
--> many { id: number }

update member set nick = 'x' where org_id = 1 and main returning id
--> at most one { id: number }

update member set main = false where org_id = 1 returning id
--> many { id: number }

delete from member where lower(email) = 'd@x' returning id
--> at most one { id: number }
