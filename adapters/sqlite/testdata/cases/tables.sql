select * from book
--> many { id: number; author_id: number; editor_id: number | null; title: string; pages: number | null; price: number; status: 'draft' | 'live' }

select code, n from loose
--> many { code: string | null; n: number }

select code, n from tight
--> many { code: string; n: number }

select * from stern
--> many { code: string; anything: number | string | Uint8Array | null; n: number | null }

select id from not_rowid
--> many { id: number | null }

select id from descending
--> many { id: number | null }

select a, b, rowid from pair
--> many { a: number | null; b: number | null; rowid: number }

select rowid, oid, _rowid_ as r from loose
--> many { rowid: number; r: number }

select rowid as r from author
--> many { r: number }

select * from declared
--> many { big: number; name: string; ratio: number; amount: number; flag: number; day: string; at: string; stamp: number | string; bytes: Uint8Array; token: string; doc: number | string; point: number; free: number | string | Uint8Array }

select * from checked
--> many { level: 1 | 2 | 3; quoted: number; digit: string; folded: string; padded: string; either: 'x' | 'y' | null; open: string; present: string; kind: number | string }

select * from line
--> many { price: number; quantity: number; discount: number | null; cost: number; saving: number | null; label: string }

select cost, saving from line where discount is not null
--> many { cost: number; saving: number | null }

select "NAïVE", [select], `true`, true as t, rowid, oid as o from "mixed case"
--> many { 'Naïve': string; select: number | null; true: string | null; t: string | null; rowid: string | null; o: number }

select ID, Author.NAME from main.AUTHOR
--> many { id: number; name: string }

select main.author.name from author
--> many { name: string }

select * from shelf
--> many { id: number; name: string; title: string | null }

select * from top_shelf
--> many { writer: string; work: string }

select * from tally
--> many { author_id: number; n: number; longest: number | null }

select name, type, sql from sqlite_master
--> many { name: string; type: string; sql: string | null }

select name, type, "notnull", dflt_value from pragma_table_info('book')
--> many { name: string; type: string; notnull: number; dflt_value: string | null }

insert into defaulted default values returning *
--> one { cast_epoch: number | string; rounded: number | string; computed: number | string; printed: number | string; numeral: number | string; clock: string; iso: string; token: string; raw: string | Uint8Array; seconds: number; misdeclared: number | string; flag: number; letter: number | string; label: string; derived: number | string }
