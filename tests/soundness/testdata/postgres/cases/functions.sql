select plus(id) as v from book
--> many { v: number }

select plus(pages) as v from book
--> many { v: number | null }

select v from (select plus(pages) as v, pages from book) b where pages > 0
--> many { v: number }

select plus(b => pages, a => id) as v from book
--> many { v: number | null }

select plus(name) as v from author
--> many { v: string | null }

select plus(name) as v from author where plus(name) is not null
--> many { v: string }

select plus(max(id)) as v from book group by status
--> many { v: number }

select plus($1::integer) as v
--> (number) one { v: number }

select or_zero(pages) as v from book
--> many { v: string }

select strict_zero(id, id) as v from book
--> many { v: number }

select strict_zero(pages, id) as v from book
--> many { v: number | null }

select strict_zero(id) as v from book
--> many { v: number | null }

select org_name(9) as v
--> one { v: string | null }

select org_name(org_id) as v from member
--> many { v: string }

select fresh_org_name(org_id) as v from member
--> many { v: string | null }

select shadowed('a') as v
--> one { v: string | null }

select renamed(1) as v
--> one { v: number | null }

select email, nick from members(1)
--> many { email: string; nick: string | null }

select email as v from members(1) where id = 2
--> at most one { v: string }

select email as v from members(1) with ordinality where ordinality > 0
--> many { v: string }

select email as v from rows from (members(1), generate_series(1, 9))
--> many { v: string | null }

select (members(1)).email as v
--> many { v: string }

select (members(1)).email as v, generate_series(1, 9) as n
--> many { v: string | null; n: number | null }

select email as v from by_email('a@x')
--> at most one { v: string }

select m.email as v from org o, by_email(o.code) m
--> many { v: string }

select name as v from one_org(9)
--> one { v: string | null }

select o.name as v from member m, one_org(m.org_id) o
--> many { v: string }

select * from tallies()
--> many { org_id: number; n: number; nick: string | null }

select label(m) as v from member m
--> many { v: string }

select name as v from add_org('New')
--> one { v: string }

select card_of(bio) as v from author
--> many { v: { name: string | null } }

select countdown(2) as v
--> one { v: number | null }

select same(pages) as v from book
--> many { v: number | null }

select titles() as v
--> many { v: string | null }

select own_titles() as v
--> many { v: string }

select amount as v from prices() where amount = 1
--> many { v: string }

select stand_in() as v
--> one { v: number | null }
