import { sql, type Tag } from "./lib/db.ts";
import type { Person } from "./lib/index.ts";
import type Titled from "./lib/models.ts";
import type * as all from "./lib/models.ts";
import { type Entity, Rank, Role, type Rows, type User } from "./lib/models.ts";

type Named = { name: string };
interface Nick { nick: string | null }
interface Nick { id: number }
class Account {
  id!: number;
  name = "";
  #secret = 1;
  static table = "users";
  greet() {}
  get loud() { return this.name.toUpperCase(); }
}
type Row<T> = { id: number } & T;
type Nullable<T> = T | null;
const sample = { id: 1, name: "a" };
declare function load(): Promise<Named[]>;

sql<{ name: string; id: number }>`select id, name from users`;
sql<{ readonly "id": number, nick: null | string, role: "member" | 'admin' }>`select id, nick, role from users`;
sql<Named>`select name from users`;
sql<Nick>`select id, nick from users`;
sql<Account>`select id, name from users`;
sql<User>`select * from users`;
sql<Person>`select * from users`;
sql<all.User>`select * from users`;
sql<import("./lib/models.ts").User>`select * from users`;
sql<Titled>`select title from posts`;
sql<Rows.Name>`select name from users`;
sql<all.Rows.Deep.Id>`select id from users`;
sql<NameRow>`select name from users`;
sql<Entity & Named>`select id, name from users`;
sql<Pick<User, "id" | "nick">>`select id, nick from users`;
sql<Omit<User, "nick" | "age" | "role" | "active" | "created_at">>`select id, name from users`;
sql<Pick<User, keyof Named> & { title: Titled["title"] }>`select name, title from users, posts`;
sql<Readonly<Required<Partial<Named>>>>`select name from users`;
sql<Row<{ nick: Nullable<string> }>>`select id, nick from users`;
sql<Record<"id" | "author_id", number>>`select id, author_id from posts`;
sql<typeof sample>`select id, name from users`;
sql<Awaited<ReturnType<typeof load>>[number]>`select name from users`;
sql<{ role: Role; active: true | false }>`select role, active from users`;
sql<{ tags: Array<string> | null; counts: readonly number[] | null; roles: Role[] | null }>`select tags, counts, roles from things`;
sql<Row<{ active: boolean; at: Date; role: Role }>>`select id, active, created_at as at, role from users`;
sql<{ data: any }>`select data from things`;
sql<{ x: number }>`select ${1} as x`;
sql<{ s: string; b: boolean; d: Date; n: number | null }>`select ${String(1)} as s, ${!sample} as b, ${new Date()} as d, ${sample.id as number | null} as n`;

sql`select id from users`; // missingTypeAnnotations sql ~ { id: number }
sql<{ id: string }>`select id from users`; // incorrectTypeAnnotations { id: string } ~ column "id" is number, not string
sql<Named>`select id, name from users`; // incorrectTypeAnnotations Named ~ column "id" is missing
sql<Entity & Named>`select id from users`; // incorrectTypeAnnotations ~ the query has no column "name"
sql<Named>`select nick as name from users`; // incorrectTypeAnnotations ~ column "name" is string | null, not string
sql<Nick>`select id, name as nick from users`; // incorrectTypeAnnotations ~ column "nick" is string, not string | null
sql<Account>`select id from users`; // incorrectTypeAnnotations ~ "name"
sql<Row<Named>>`select id, age as name from users`; // incorrectTypeAnnotations ~ "name"
sql<Partial<Named>>`select name from users`; // incorrectTypeAnnotations ~ "name"
sql<{ role: Rank }>`select role from users`; // incorrectTypeAnnotations ~ "role"
sql<{ role: string }>`select role from users`; // incorrectTypeAnnotations ~ "role"
sql<Named[]>`select name from users`; // incorrectTypeAnnotations
sql<any>`select name from users`; // incorrectTypeAnnotations
sql<string>`select name from users`; // incorrectTypeAnnotations
sql<Named, Named>`select name from users`; // invalidTypeAnnotations

// A statement with no result columns needs no annotation.
sql`delete from users`;
sql<never>`delete from users`;
sql<Named>`delete from users`; // incorrectTypeAnnotations ~ returns no columns

// Recursive types end.
interface Tree { id: number; children: Tree[] }
type Loop = Pool;
type Pool = Loop;
sql<Tree>`select id from users`; // incorrectTypeAnnotations ~ "children"
sql<Loop>`select id from users`;

declare const [camel, later, renamed, optional, wide, custom, lite]: Tag[];
camel<{ authorId: number }>`select author_id from posts`;
camel<{ author_id: number }>`select author_id from posts`; // incorrectTypeAnnotations ~ "authorId" is missing
camel`select author_id, 1 as "authorId" from posts`; // invalidQuery ~ Duplicate column
later<Promise<Named[]>>`select name from users`;
later<Named[]>`select name from users`; // incorrectTypeAnnotations ~ Promise<{ name: string }[]>
renamed<{ label: string } | null>`select name from users`;
optional<{ nick?: string | undefined }>`select nick from users`;
optional<{ nick?: string }>`select nick from users`;
optional<{ nick: string | null }>`select nick from users`; // incorrectTypeAnnotations
wide<{ name: string | null; role: string }>`select name, role from users`;
wide<{ nick: string }>`select nick from users`; // incorrectTypeAnnotations
lite<{ id: number; stars: number | null }>`select id, stars from notes where body = ${"a"} and done = ${true} limit ${1}`;
lite`update notes set body = ${null}`; // invalidQuery null
lite`select nope from notes where id = ${1}`; // invalidQuery nope

class LocalDate { toString() { return ""; } }
class JsonToken { constructor(readonly value: unknown) {} }
type BigId = string;
type JsonValue = string | number | { [key: string]: JsonValue };
type UserId = number & { readonly __brand: "UserId" };
declare const [day, days, userId]: [LocalDate, LocalDate[], UserId];
custom<{ day: LocalDate | null; big: BigId | null; data: JsonValue | null }>`select day, big, data from things`;
custom<Nullable<never> extends null ? { big: BigId | null } : never>`select big from things`;
custom<{ id: UserId }>`select id from users where id = ${userId}`;
custom<{ d: LocalDate }>`select ${day} as d`;
custom`update things set day = ${day}, data = ${new JsonToken(1)} where day = any(${days})`;
custom`update things set small = ${day}`; // invalidQuery day
custom<{ day: Date | null }>`select day from things`; // incorrectTypeAnnotations ~ LocalDate
custom<{ id: number }>`select id from users`; // incorrectTypeAnnotations ~ UserId
