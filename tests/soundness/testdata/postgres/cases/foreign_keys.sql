select o.name as v from member m left join org o on o.id = m.org_id
--> many { v: string }

select o.name as v from org o right join member m on m.org_id = o.id
--> many { v: string }

select (select name from org where id = m.org_id) as v from member m
--> many { v: string }

select (select name from org where id = m.org_id limit 1 offset 1) as v from member m
--> many { v: string | null }

select (select name from org where id = m.org_id except select 'Acme') as v from member m
--> many { v: string | null }

select (select name from org where id = m.id) as v from member m
--> many { v: string | null }

select o.name as v from member m left join org o on o.id = m.org_id and o.code = 'a'
--> many { v: string | null }

select o.name as v from member m left join org o on o.id = m.org_id and m.main
--> many { v: string | null }

select m.email as v from org o left join member m on m.org_id = o.id
--> many { v: string | null }

select b.email as v from member a left join member b on b.id = a.mentor_id
--> many { v: string | null }

select b.email as v from member a left join member b on b.id = a.mentor_id where a.mentor_id is not null
--> many { v: string }

select o.name as v from member m left join org o on (o.id, o.code) = (m.org_id, m.org_code)
--> many { v: string | null }

select o.name as v from member m left join org o on (o.id, o.code) = (m.org_id, m.org_code) where m.org_code > ''
--> many { v: string }

select o.name as v from member a cross join member b left join org o on o.id = a.org_id and o.code = b.org_code where b.org_code > ''
--> many { v: string | null }

select o.name as v from badge b left join member m on m.id = b.member_id left join org o on o.id = m.org_id
--> many { v: string }

select o.name as v from book b left join member m on m.id = b.id left join org o on o.id = m.org_id
--> many { v: string | null }

select (select o.name from org o join member m on m.org_id = o.id where m.id = b.member_id) as v from badge b
--> many { v: string }

select o.name as v from main_member m left join lateral (select * from org where id = m.org_id limit 1) o on true
--> many { v: string }

select m.email as v from badge b left join main_member m on m.id = b.member_id
--> many { v: string | null }

select o.name as v from member m left join (select * from org limit 1) o on o.id = m.org_id
--> many { v: string | null }

select o.name as v from member m left join org o tablesample system (0) on o.id = m.org_id
--> many { v: string | null }

select o.name as v from badge b left join org o on o.id = b.late_id
--> many { v: string | null }

select o.name as v from badge b left join org o on o.id = b.old_id
--> many { v: string | null }

select s.name as v from badge b left join secret s on s.id = b.secret_id
--> many { v: string | null }

select z.name as v from badge b left join zone z on z.id = b.zone_id
--> many { v: string }

select z.name as v from badge b left join only zone z on z.id = b.zone_id
--> many { v: string | null }

select z.name as v from badge b left join zone_1 z on z.id = b.zone_id
--> many { v: string | null }

select o.name as v from pass p left join org o on o.id = p.org_id
--> many { v: string | null }

select o.name as v from only pass p left join org o on o.id = p.org_id
--> many { v: string }

select o.name as v from memo m left join org o on o.id = m.org_id
--> many { v: string | null }

select o.name as v from member m left join org o on o.id = m.org_id for update of m
--> many { v: string | null }

select (select name from org where id = m.org_id for share skip locked) as v from member m
--> many { v: string | null }

with o as (insert into org values (7, 'n', 'n')) insert into pass values (7) returning (select name from org where id = org_id) as v
--> one { v: string | null }

with o as (insert into org values (7, 'n', 'n')), p as (update member set org_id = 7 where id = 3 returning *) select (select name from org where id = p.org_id) as v from p
--> at most one { v: string | null }
