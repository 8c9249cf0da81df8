select json_build_object('id', id, 'bio', bio, 'mood', mood, 'tags', tags, 'born', born, 'meta', meta) as v from author
--> many { v: { id: number; bio: string | null; mood: 'calm' | 'busy'; tags: string[]; born: string | null; meta: any } }

select jsonb_build_object('big', 1::int8, 'price', price, 'at', now(), 'ok', true, 'none', null, 'kind', 'book', 'status', status) as v from book
--> many { v: { big: number; price: number; at: string; ok: boolean; none: null; kind: 'book'; status: 'draft' | 'live' } }

select jsonb_build_object('a', jsonb_build_object('b', jsonb_build_array(id, title, pages))) as v from book
--> many { v: { a: { b: (number | string | null)[] } } }

select json_build_object() as a, json_build_array() as b, jsonb_build_object('a', 1, 'a', 'x') as c
--> one { a: Record<string, never>; b: never[]; c: { a: 'x' } }

select jsonb_build_object(title, pages) as v from book
--> many { v: Record<string, number | null> }

select jsonb_build_object('bio', bio) as v from author where bio is not null
--> many { v: { bio: string } }

select json_agg(id) as a, jsonb_agg(label) as b from vacant
--> one { a: number[] | null; b: string[] | null }

select json_agg(pages order by id) as a, jsonb_agg(distinct status) as b from book group by author_id
--> many { a: (number | null)[]; b: ('draft' | 'live')[] }

select json_agg(r) as v from review r group by book_id
--> many { v: { id: number; book_id: number; stars: number; body: string | null }[] }

select json_agg(b) as v from author a left join book b on b.author_id = a.id group by a.id
--> many { v: ({ id: number; author_id: number; editor_id: number | null; title: string; pages: number | null; price: number; status: 'draft' | 'live' } | null)[] }

select json_agg(r.*) filter (where r.id is not null) as v from book b left join review r on r.book_id = b.id group by b.id
--> many { v: { id: number; book_id: number; stars: number; body: string | null }[] | null }

select coalesce(json_agg(json_build_object('title', b.title)) filter (where b.id is not null), '[]') as v from author a left join book b on b.author_id = a.id group by a.id
--> many { v: { title: string }[] }

select coalesce(jsonb_agg(title) filter (where pages > 0), jsonb_build_array()) as v from book
--> one { v: string[] }

select jsonb_object_agg(title, pages) as a, coalesce(json_object_agg(title, id), '{}') as b from book
--> one { a: Record<string, number | null> | null; b: Record<string, number> }

select to_jsonb(r) as a, row_to_json(r) as b, to_json(body) as c, to_jsonb(stars) as d from review r
--> many { a: { id: number; book_id: number; stars: number; body: string | null }; b: { id: number; book_id: number; stars: number; body: string | null }; c: string | null; d: number }

select to_jsonb(r) as v from book b left join review r on r.book_id = b.id
--> many { v: { id: number; book_id: number; stars: number; body: string | null } | null }

select row_to_json(row(id, pages)) as a, to_jsonb(array[id]) as b, array_to_json(array[pages]) as c from book
--> many { a: { f1: number; f2: number | null }; b: number[]; c: (number | null)[] }

select row_to_json(s) as v from (select id, upper(bio) as loud from author) s
--> many { v: { id: number; loud: string | null } }

select to_jsonb(home) as a, to_jsonb(token) as b, to_jsonb(grade) as c from account
--> many { a: { street: string | null; zip: number | null } | null; b: string; c: 'a' | 'b' }

select (select json_agg(s) from (select title, (select coalesce(json_agg(stars), '[]'::json) from review where book_id = b.id) as stars from book b where author_id = a.id) s) as v from author a
--> many { v: { title: string; stars: number[] }[] | null }

select to_jsonb(array(select jsonb_build_object('id', id) from book)) as a, array(select json_build_object('pages', pages) from book) as b
--> one { a: { id: number }[]; b: { pages: number | null }[] }

select array_agg(jsonb_build_object('id', id)) as a, array_to_json(array_agg(r)) as b from review r group by book_id
--> many { a: { id: number }[]; b: { id: number; book_id: number; stars: number; body: string | null }[] }

select doc from card
--> many { doc: { name: string; bio: string | null } }

with docs as (select author_id, jsonb_agg(jsonb_build_object('title', title)) as books from book group by 1) select jsonb_build_object('name', name, 'books', books) as v from author left join docs on author_id = id
--> many { v: { name: string; books: { title: string }[] | null } }

select doc -> 'name' as a, doc ->> 'name' as b, doc ->> 'bio' as c, doc ->> 'missing' as d from card
--> many { a: string; b: string; c: string | null; d: string | null }

select doc #> '{name}' as a, doc #>> '{name}' as b, doc['name'] as c, jsonb_extract_path_text(doc, 'name') as d from card
--> many { a: any | null; b: string | null; c: any | null; d: string | null }

select to_jsonb(r) - 'body' as a, to_jsonb(r) || jsonb_build_object('stars', 'many') as b from review r
--> many { a: { id: number; book_id: number; stars: number }; b: { id: number; book_id: number; stars: 'many'; body: string | null } }

select to_jsonb(r) - array['body', 'id'] as a, to_jsonb(r) - '{body,stars}'::text[] as b from review r
--> many { a: any; b: any }

select jsonb_build_array(id) || jsonb_build_array(title) as v from book
--> many { v: any }

select jsonb_strip_nulls(jsonb_build_object('id', id, 'title', title)) as a, jsonb_strip_nulls(jsonb_build_object('pages', pages)) as b from book
--> many { a: any; b: any }

select jsonb_set(jsonb_build_object('id', id), '{title}', to_jsonb(title)) as v from book
--> many { v: any }

select json_build_object('id', id)::jsonb as a, jsonb_build_object('id', id)::json as b, jsonb_build_object('id', id)::text as c from book
--> many { a: any; b: any; c: string }

select case when pages > 0 then jsonb_build_object('pages', pages) else jsonb_build_object('title', title) end as v from book
--> many { v: { pages: number } | { title: string } }

select case when b.id is not null then json_build_object('title', b.title) end as v from author a left join book b on b.author_id = a.id
--> many { v: { title: string } | null }

select jsonb_build_object('id', id) as v from author union all select jsonb_build_object('id', pages) from book
--> many { v: { id: number | null } }

select e as a, e ->> 'id' as b from jsonb_array_elements((select jsonb_agg(jsonb_build_object('id', id)) from book)) e
--> many { a: { id: number }; b: string }

select '{"a": [1, "x"], "b": null}'::jsonb as a, '[]'::json as b, 'null'::jsonb as c
--> one { a: { a: (number | string)[]; b: null }; b: never[]; c: null }

select jsonb_agg(title) -> 0 as a, jsonb_agg(title) ->> 5 as b from book group by author_id
--> many { a: any | null; b: string | null }

select key, value from book, jsonb_each(jsonb_build_object('a', id, 'b', author_id))
--> many { key: string; value: any }

select json_build_object('n', count(*), 'top', max(id), 'mean', avg(id)) as v from vacant
--> one { v: { n: number; top: number | null; mean: number | null } }

-- since 16
select json_object('id': id, 'pages': pages) as a, json_array(id, pages) as b from book
--> many { a: { id: number; pages: number | null }; b: number[] }

-- since 16
select json_arrayagg(pages) as a, json_objectagg(title: pages) as b from book group by author_id
--> many { a: number[]; b: Record<string, number | null> }

-- since 17
select json_value(meta, '$.k') as a, json_exists(meta, '$.k') as b, json_scalar(id) as c, json_array(select id from book) as d from author
--> many { a: string | null; b: boolean | null; c: any; d: number[] | null }

-- since 16
select json_object('a': 'null'::jsonb, 'b': id absent on null returning jsonb) as v from author
--> many { v: Record<string, number | null> }

select json_build_object('a', 'red'::colour, 'b', array['red'::colour], 'c', 'red'::shade, 'd', 'calm'::mood) as v
--> one { v: { a: unknown; b: unknown[]; c: unknown; d: 'calm' | 'busy' } }

select to_jsonb(s) as a, to_jsonb(s) ->> 'c' as b from (select 'red'::colour as c) s
--> one { a: { c: unknown }; b: string | null }
