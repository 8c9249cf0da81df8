declare const [sql, loose, lite, turso]: (<T>(text: TemplateStringsArray, ...values: unknown[]) => T)[];
type Note = { by: string };
type Id = number & { readonly brand: "Id" };
enum Kind { Herbs = "herbs" }

// JSON of unknown shape is what the user says, but a null is still a null.
sql<{ prefs: Note; notes: Note[] | null }[]>`select prefs, notes from gardener`;
sql<{ prefs: string | null }[]>`select prefs from gardener`;
sql<{ j: { prefs: Note } }[]>`select json_build_object('prefs', prefs) as j from gardener`;
sql<{ notes: Note[] }[]>`select notes from gardener`; // incorrectTypeAnnotations ~ null because gardener.notes has no NOT NULL

// A tuple must hold as many rows as there may be.
type One = [{ id: number }];
sql<One>`insert into gardener (name) values ('a') returning id`;
sql<readonly [row: { count: string }]>`select count(*) from gardener`;
sql<[{ id: number }?]>`select id from gardener where id = 1`;
sql<[] | One>`select id from gardener limit 1`;
sql<[{ id: number } | undefined]>`select id from gardener limit 1`;
sql<One>`select id from gardener where id = 1`; // incorrectTypeAnnotations ~ one row or none
sql<[{ id: number }?]>`select id from gardener`; // incorrectTypeAnnotations ~ any number of rows
sql<[{ id: number }, { id: number }]>`select 1 as id`; // incorrectTypeAnnotations ~ exactly one row
sql<[{ id: string }]>`select 1 as id`; // incorrectTypeAnnotations ~ column "id" is number, not string

// A repeated name is one key.
sql<{ id: number }[]>`select id, id from gardener`;
sql<{ id: number; label: number }[]>`select p.*, length(label) as label from (select id, label from plot) p`;
sql<{ id: string; plot_id: number; bed_id: string }[]>`select plot_id, *, b.id as bed_id from bed b`;
sql<{ id: number }[]>`select g.id, p.id from gardener g join plot p on p.id = g.id`;
sql`select g.id, p.id from gardener g left join plot p on p.id = g.id`; // invalidQuery p.id ~ Duplicate column
sql`select a.id, b.id from gardener a, gardener b`; // invalidQuery b.id ~ Duplicate column
sql`select * from gardener, plot`; // invalidQuery ~ Duplicate column
sql`select random() as r, random() as r`; // invalidQuery ~ Duplicate column
lite<{ id: number; label: number; grams: number | null }[]>`select j.*, length(label) as label, j.id from jar j`;
turso<{ id: number; label: string; grams: number | null }[]>`select j.*, length(label) as label from jar j`;

// A null says why.
sql<{ label: string }[]>`select label from gardener g left join plot p on p.gardener_id = g.id`; // incorrectTypeAnnotations ~ null because the left join
sql<{ max: number }[]>`select max(id) from plot`; // incorrectTypeAnnotations ~ null because max()

// What is compatible may be narrower.
loose`select id from plot`;
loose<{ id: Id; kind: "herbs" | "roots" }[]>`select * from plot`;
loose<{ kind: Kind; label: `plot-${string}` | null }[]>`select * from plot`;
loose<One>`select id from plot`;
loose<({ bed_id: "a"; body: string } | { bed_id: "b"; body: null })[]>`select * from bed_note`;
loose<{ id: number; area: number }[]>`select id from plot`; // incorrectTypeAnnotations ~ no column "area"
loose<{ label: number }[]>`select * from plot`; // incorrectTypeAnnotations ~ column "label" is string, not number
loose<{ label: Id }[]>`select * from plot`; // incorrectTypeAnnotations ~ column "label" is string, not Id
loose<{ body: "a" | "b" }[]>`select * from bed_note`; // incorrectTypeAnnotations ~ null because
loose<{ body?: string }[]>`select * from bed_note`; // incorrectTypeAnnotations ~ null because
