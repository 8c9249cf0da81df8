// Valid code in many styles. Nothing here may be reported.
import { sql, type Wrapper } from "./lib/db.ts";
import { Role, type User } from "./lib/models.ts";

declare const db: { queryOne: Wrapper };
type NewUser = Pick<User, "name"> & Partial<Pick<User, "nick" | "age">>;
type Event = { kind: "renamed"; id: number; value: string } | { kind: "aged"; id: number; value: number };
const PAGE_SIZE = 20;
const Status = { Admin: "admin", Member: "member" } as const;
type Status = typeof Status[keyof typeof Status];

export const users = {
  async create({ name, nick = null, age }: NewUser) {
    const [{ id }] = await sql<{ id: number }>`
      INSERT INTO users (name, nick, age, role)
      VALUES (${name.trim()}, ${nick}, ${age ?? null}, ${age && age > 40 ? Role.Admin : Role.Member})
      RETURNING id;
    `;
    await sql`insert into posts (author_id, title) values (${id}, ${`Hello, ${name}`}), (${id}, ${"Second"})`;
    return id;
  },
  page: (page = 0, size: number = PAGE_SIZE) =>
    sql<Pick<User, "id">>`select id from users order by id limit ${Math.min(size, 100)} offset ${page * size}`,
  search: (text: string, status: Status) =>
    sql<{ id: number }>`select id from users where name ilike ${`%${text}%`} and role = ${status} or role = ${Status.Admin}`,
  patch: (id: number, patch: Partial<User>) =>
    sql`update users set name = coalesce(${patch.name}, name), age = coalesce(${patch.age ?? null}, age) where id = ${id}`,
  upsert: (user: User) =>
    sql`insert into users (id, name) values (${user.id}, ${user.name}) on conflict (id) do update set name = ${user.name}`,
};

export async function apply(event: Event) {
  switch (event.kind) {
    case "renamed":
      return await sql`update users set name = ${event.value} where id = ${event.id}`;
    case "aged":
      return await sql`update users set age = age + ${event.value} where id = ${event.id}`;
  }
}

function assertPresent<T>(value: T): asserts value is NonNullable<T> {}

export async function handle(request: Request, params: Record<string, string | undefined>) {
  const body = await request.json();
  const { title } = params;
  assertPresent(title);
  const author = await db.queryOne<{ id: number }>(sql`select id from users where id = ${Number(params.id)}`);
  let count = 0;
  try {
    await sql`insert into posts (author_id, title, body) values (${author.id}, ${title}, ${body.text})`;
    count++;
  } catch (error) {
    await sql`update posts set body = ${error instanceof Error ? error.message : String(error)} where id = ${count}`;
  }
  for (let index = 0; index < 3; index++) await sql`delete from posts where id = ${index}`;
  for (const [key, value] of Object.entries({ a: 1 })) await sql`update users set age = ${value} where name = ${key}`;
  let found = null;
  found = "late";
  await sql`update users set name = ${found}`;
  const ids = [];
  ids.push(1);
  await sql`delete from users where id = any(${ids})`;
}

export function expressions(n: number, s: string, flag: boolean, at: Date) {
  sql`update users set age = case when ${flag} then ${n} else ${0} end, active = not ${flag}`;
  sql`update users set age = greatest(${n}, ${1}), nick = concat(${s}, ' ', ${n}), name = left(${s}, ${n})`;
  sql`update users set age = ${n} + ${1} where created_at > ${at} - interval '1 day'`;
  sql`update users u set age = v.age from (values (${n}, ${n})) v (id, age) where u.id = v.id`;
  sql`insert into posts (author_id, title) select ${n}, ${s} where not exists (select from posts where title = ${s})`;
  sql`with wanted as (select ${n} as id) delete from users where id in (select id from wanted)`;
  sql`update things set data = jsonb_build_object('n', ${n}, 's', ${s}) where data ->> ${s} = ${s} and data -> ${0} is null`;
  sql`update things set tags = array_append(tags, ${s}), counts = array[${n}, ${n}] where ${s} = any(tags)`;
  sql`update things set price = price * ${1.2}, ratio = ${0.5} where day between ${at} and ${at}`;
  sql`delete from users where (id, name) > (${n}, ${s}) and extract(year from created_at) = ${n}`;
  sql`delete from users where to_tsvector(name) @@ plainto_tsquery(${s}) and created_at < date_trunc(${s}, now())`;
  sql`delete from users where created_at < date_trunc('day', ${at}) and age > id * ${0.5}::numeric`;
  sql`delete from users where age > id * ${0.5}`; // invalidQuery 0.5 ~ ::numeric
  sql`delete from users where id in (select generate_series(${1}, ${n})) or id in (select unnest(${[n]}))`;
  sql`begin`;
  sql`set local statement_timeout = '1s'`;
  sql`lock table users in exclusive mode`;
  sql`create temporary table scratch (id int)`;
  sql`truncate posts`;
}
