import { loose } from "./lib/db.ts";
import { currentUser, DEFAULTS, type Email, Level, models, type Person, Rank, Role, ROLES, type User, type UserId } from "./lib/index.ts";

export function primitives(n: number, s: string, b: boolean, big: bigint, d: Date, bytes: Uint8Array, buffer: Buffer) {
  loose`select from users where id = ${n} and name = ${s} and active = ${b} and created_at > ${d} limit ${n} offset ${big}`;
  loose`select from things where bytes = ${bytes} or bytes = ${buffer} or big = ${big} or big = ${n} or ratio > ${n} or price > ${n} or amount = ${n}`;
  loose`select from things where id = ${s} and big = ${s} and price = ${s} and email = ${s} and day = ${s} and at = ${s} and span = ${s}`;
  loose`select from users where role = ${s} and id = ${s}::int and name = ${n}::text and name like '%' || ${s} || '%'`;
  loose`select from users where created_at > now() - ${n} * interval '1 day' and created_at < to_timestamp(${n})`;
  loose`select from users where created_at > now() - make_interval(days => ${n}) and created_at::date = ${d}::date`;
  loose`select from users where created_at > now() - (${n} || ' days')::interval and age between ${n} and ${n + 1}`;
  loose`select from users where id = ${d}`; // invalidQuery d ~ is Date, but the query expects integer
  loose`select from users where id = ${s}`; // invalidQuery s
  loose`select from users where id = ${b}`; // invalidQuery b
  loose`select from users where id = ${buffer}`; // invalidQuery buffer
  loose`select from users where name = ${n}`; // invalidQuery n
  loose`select from users where active = ${s}`; // invalidQuery s
  loose`select from users where created_at = ${n}`; // invalidQuery n
  loose`select from things where id = ${n}`; // invalidQuery n
  loose`select from things where amount = ${s}`; // invalidQuery s
  loose`select from things where small = ${40000}`; // invalidQuery 40000 ~ out of range
  loose`select from users where name = '${s}'`; // invalidQuery s ~ inside a SQL string
  loose`select from ${s}`; // invalidQuery s
}

export function lists(ids: number[], names: readonly string[], pair: [number, number], mixed: [number, string], grid: number[][], some: Array<number | null>) {
  loose`select from users where id = any(${ids}) and name <> all(${names}) and id = any(${pair}) and id = any(${[1, 2]})`;
  loose`select from users where role = any(${ROLES}) and role = any(${names}) and id = any(${[]}) and id = any(${ids}::int[])`;
  loose`update things set tags = ${names}, counts = ${grid}, roles = ${[Role.Admin]}, data = ${ids} where counts && ${some}`;
  loose`insert into posts (author_id, title) select * from unnest(${ids}::int[], ${names}::text[])`;
  loose`select from users where id = any(${ids.map((id) => id + 1)}) and name = any(${[...new Set(names)]})`;
  loose`select from users where id = any(${names})`; // invalidQuery names
  loose`select from users where id = any(${mixed})`; // invalidQuery mixed
  loose`select from users where id in (${ids})`; // invalidQuery ids ~ any(
  loose`select from users where id = any(${ids[0]})`; // invalidQuery ids[0]
  loose`select from users where role = any(${["admin", "owner"] as const})`; // invalidQuery ~ "owner"
}

export function literals(good: "admin" | "member", bad: "admin" | "membre", role: Role, rank: Rank, level: Level, one: typeof ROLES[number]) {
  const owner = "owner";
  let changing = "owner";
  loose`select from users where role in (${good}, ${role}, ${Role.Admin}, ${Rank.Admin}, ${"admin"}, ${one}, ${changing}, ${models.Role.Member})`;
  loose`select from users where age = ${level} and age = ${Level.High} and name = ${rank} and age > ${-1}`;
  loose`select from users where role = ${bad}`; // invalidQuery bad ~ Did you mean "member"?
  loose`select from users where role = ${rank}`; // invalidQuery rank
  loose`select from users where role = ${Rank.Owner}`; // invalidQuery Rank.Owner
  loose`select from users where role = ${owner}`; // invalidQuery owner
  loose`select from users where role = ${level}`; // invalidQuery level
  loose`select from users where age = ${role}`; // invalidQuery role
  if (bad !== "membre") loose`select from users where role = ${bad}`;
}

export function brands(id: UserId, email: Email, key: `user_${number}`, loud: Uppercase<string>, open: "a" | string & {}) {
  loose`select from users where id = ${id} and name in (${email}, ${key}, ${loud}, ${open}, ${`a${id}`}, ${"a" + id})`;
  loose`select from users where name = ${id}`; // invalidQuery id ~ UserId
  loose`select from users where id = ${email}`; // invalidQuery email
  loose`select from users where id = ${key}`; // invalidQuery key
}

export function nulls(name: string | null, maybe?: string, { title = "Untitled", body }: { title?: string; body?: string } = {}) {
  loose`insert into users (name, nick) values (${name ?? "anonymous"}, ${name})`;
  loose`insert into users (name, nick, age) values (${maybe || "anonymous"}, ${null}, ${undefined})`;
  loose`insert into posts (author_id, title, body) values (1, ${title}, ${body})`;
  loose`update users set name = coalesce(${name}, name), nick = ${maybe} where name = ${name}`;
  loose`select from users where (${name}::text is null or name = ${name}) and (${maybe} is null or nick = ${maybe})`;
  loose`update users set name = ${name!}`;
  loose`insert into users (name) values (${name})`; // invalidQuery name ~ "users.name" is NOT NULL
  loose`update users set name = ${maybe}`; // invalidQuery maybe
  loose`update posts set title = ${body}`; // invalidQuery body
  loose`update users set name = ${null}`; // invalidQuery null
}

export function narrowed(name: string | null, user: User, key: string | number, input: unknown, other?: Person) {
  if (user.nick) loose`update users set name = ${user.nick}`;
  if (typeof key === "number") loose`delete from users where id = ${key}`;
  if (input instanceof Date) loose`delete from users where id = ${input}`; // invalidQuery input
  loose`delete from users where id = ${key}`; // invalidQuery key
  loose`update users set name = ${other?.name}`; // invalidQuery other?.name
  let label: string | undefined;
  label = "set";
  loose`update users set name = ${label}`;
  if (name === null) return;
  loose`update users set name = ${name}`;
  [1].forEach(() => loose`update users set name = ${name}`);
}

export function untyped(a: any, u: unknown, gone: import("./missing.ts").Gone, none: NotDeclared, implicit) {
  loose`insert into users (name, age, nick, created_at, role) values (${a}, ${u}, ${gone}, ${none}, ${implicit})`;
  loose`select from users where id = ${a.b.c} and name = ${gone.name} and age = ${JSON.parse("1")}`;
}

export async function computed<T extends { id: number }, K>(item: T, free: K, users: User[], session: Session, url: URL, byName: Map<string, number>) {
  loose`select from users where id in (${item.id}, ${free}, ${users[0].id}, ${users.length}, ${currentUser().id}, ${session.userId}, ${await Promise.resolve(1)})`;
  loose`select from users where created_at > ${DEFAULTS.since} and name = ${users[0].name.trim()} and age = ${byName.get("a")} limit ${DEFAULTS.limit}`;
  loose`update things set data = ${{ a: 1 }}, id = ${crypto.randomUUID()}, at = ${new Date()}, day = ${new Date().toISOString()}`;
  loose`update things set data = ${JSON.stringify(item)}::jsonb, bytes = ${new TextEncoder().encode("a")} where data @> ${item}`;
  for (const { id, name } of users) loose`update users set name = ${name} where id = ${id}`;
  users.map((user) => loose`select from users where id = ${user.name}`); // invalidQuery user.name
  loose`select from users where name = ${item.id}`; // invalidQuery item.id
  loose`select from users where id = ${currentUser().created_at}`; // invalidQuery currentUser().created_at
  loose`select from users where id = ${session.startedAt}`; // invalidQuery session.startedAt
  loose`select from users where id = ${url.searchParams.get("id")}`; // invalidQuery url.searchParams.get("id")
  loose`select from users where id = ${users[0]}`; // invalidQuery users[0] ~ User
  loose`select from users where id = ${currentUser}`; // invalidQuery currentUser ~ Call it
}

class Instant extends Date {}
export class Service {
  #id = 1;
  static readonly PAGE = 20;
  constructor(private readonly name: string, readonly since: Instant) {}
  get label(): string {
    return this.name;
  }
  run(...ids: number[]) {
    loose`select from users where id = ${this.#id} and name = ${this.label} and created_at > ${this.since} and id = any(${ids}) limit ${Service.PAGE}`;
    loose`select from users where id = ${this.name}`; // invalidQuery this.name
    loose`select from users where age = ${this.since}`; // invalidQuery this.since
  }
}

export function shadowed(id: string) {
  {
    const id = 1;
    loose`select from users where id = ${id}`;
  }
  type Date = number;
  const at: Date = 1;
  loose`select from users where id = ${at} and name = ${id}`;
}

export function fromUntypedRow(value: string | number | boolean | null, pair: [number, string]) {
  loose`select from users where id = ${value}`;
  loose`insert into users (id, name) values (${pair})`; // skipped ~ several values
}
