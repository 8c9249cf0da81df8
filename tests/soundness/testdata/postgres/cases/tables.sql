select * from author
--> many { id: number; name: string; bio: string | null; mood: 'calm' | 'busy'; contact: string | null; tags: string[]; born: Date | null; meta: any }

select * from account
--> many { id: string; token: string; handle: string; slot: number | null; closed: Date | null; grade: 'a' | 'b'; home: string | null; created: Date; note: string | null; rank: number | null }

select * from checked
--> many { level: 1 | 2 | 3; size: 's' | 'xl'; padded: 'a  ' | 'bb '; either: 'x' | 'y' | null; open: string; present: string; late: string | null; kind: string; url: string | null }

select url from checked where kind = 'link'
--> many { url: string }

select * from line
--> many { price: string; quantity: number; discount: string | null; cost: string; saving: string | null }

select l, to_jsonb(l) as doc from line l
--> many { l: string; doc: { price: number; quantity: number; discount: number | null; cost: number; saving: number | null } }

select * from shelf
--> many { id: number; name: string; title: string | null }

select * from top_shelf
--> many { id: number; title: string }

select * from tally
--> many { author_id: number; n: string; longest: number | null }

select id, title from archive.book
--> many { id: number; title: string | null }

select * from animal
--> many { id: number; name: string }

select * from reading
--> many { id: number; at: Date; value: number }

select * from "Mixed Case"
--> many { 'Naïve': string; 'a {b} (c) \\d': number | null; ':x': string; '<>': string | null }

select (home).*, home is null as homeless from account
--> many { street: string | null; zip: number | null; homeless: boolean }

select ctid, tableoid, xmin from book
--> many { ctid: string; tableoid: number; xmin: string }

select b.ctid from author a left join book b on b.author_id = a.id
--> many { ctid: string | null }

select title from book tablesample system (100)
--> many { title: string }

table vacant
--> many { id: number; label: string }

select from book
--> none

select status, mood from book, author where status = 'live' and mood <> 'calm'
--> many { status: 'draft' | 'live'; mood: 'calm' | 'busy' }

select status::text as a, mood::text as b, upper(status) as c from book, author
--> many { a: 'draft' | 'live'; b: string; c: string }

select relname, reltuples from pg_class where oid = 1259
--> at most one { relname: string; reltuples: number }
