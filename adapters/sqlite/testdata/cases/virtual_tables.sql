select * from note
--> many { title: string | null; body: string | null; book_id: number | string | Uint8Array | null }

select rowid, rank from note
--> many { rowid: number; rank: number | null }

select rowid, rank, bm25(note) as score from note where note match 'hello' order by rank
--> many { rowid: number; rank: number; score: number }

select rank from note where body match 'hello'
--> many { rank: number }

select rank from note where note = 'hello'
--> many { rank: number | null }

select rank from note('hello')
--> many { rank: number }

select highlight(note, 0, '[', ']') as a, snippet(note, 1, '[', ']', '…', 4) as b from note where note match 'hello'
--> many { a: string | null; b: string | null }

select title, pages from book_search
--> many { title: string | null; pages: number | null }

select b.title, s.rank from book_search s join book b on b.id = s.rowid where book_search match 'alpha'
--> many { title: string; rank: number }

select title from note where rowid = 1
--> at most one { title: string | null }

select * from area
--> many { id: number; min_x: number; max_x: number; label: number | string | Uint8Array | null }

select j.key, j.value, j.type, j.atom, j.fullkey, j.path, j.id from author, json_each(author.meta) j
--> many { key: number | string | null; value: number | string | null; type: string; atom: number | string | null; fullkey: string; path: string; id: number }

select t.parent, t.value from author a, json_tree(a.meta) t
--> many { parent: number | null; value: number | string | null }

select j.value from json_each(a.meta) j, author a where j.value is not null
--> many { value: number | string }

select a.name, j.type from author a left join json_each(a.meta, '$.tags') j
--> many { name: string; type: string | null }

select key, value from json_each('[1, 2]')
--> many { key: number; value: number }

select key, value from json_each('{"a": "x", "b": null}')
--> many { key: string; value: string | null }

select value from json_each('{"a": null, "a": 1}')
--> many { value: number | string | null }

select * from json_each('["a"]')
--> many { key: number; value: string; type: string; atom: number | string | null; id: number; parent: number | null; fullkey: string; path: string }
