type JsonToken = { json: true };
type DateToken = { date: true };
interface Branded { <T>(strings: TemplateStringsArray, ...values: unknown[]): T }
interface Direction { descending: boolean }
declare const [sql, live, shadow, lib]: any[];
declare const anyName: Branded;
declare const direction: Direction;

// The last createConnection wins, and migrate replaces the runner.
live<{ n: number }>`select n from on_server`;
live`select id from events`; // invalidQuery events
shadow<{ n: number }>`select n from migrated`;
shadow`select id from events`; // invalidQuery events

// Defaults merge: the later plugin beats the earlier, and the user beats both.
sql<{ payload: JsonToken; day: DateToken; note: string | null }>`select payload, day, note from events`;
sql<{ day: Date }>`select day from events`; // incorrectTypeAnnotations

lib.fragment`nope nope`;
lib.unsafe`select id from events`;
lib.unsafe`select nope from events`; // invalidQuery nope
lib.broken`select 1`; // pluginError
lib.described`select id from events`;
lib.described`select id, day from events`; // pluginError lib
anyName`select nope from events`; // invalidQuery nope

lib.unsafe`select ${lib.json({})} -> 'a' as a, ${lib.identifier("id")} from events order by id ${direction}`;
lib.unsafe`select from events where id = ${lib.json({})}`; // invalidQuery
lib.unsafe`select ${lib.identifier("nope")} from events`; // invalidQuery lib.identifier("nope")
lib.unsafe`select nope from ${lib.join([])}`; // skipped
