export function casts(n: number, s: string, q: string | null, ids: number[], d: Date) {
  loose`select id from users where ${q} is null or name = ${q}`; // invalidQuery q ~ pg sends the value with no type. Cast it: ${q}::text
  loose`select id from users where ${q}::text is null or name = ${q}`;
  loose`select json_build_object('a', ${n}, 'b', ${s}) from users limit ${n}`; // invalidQuery n ~ Cast them: ${n}::int, ${s}::text
  loose`select from users u, (values (${s})) v(token) where u.token = v.token`; // invalidQuery s ~ ${s}::uuid
  loose`select * from unnest(${ids})`; // invalidQuery ids ~ ${ids}::int[]
  loose`select date_trunc('day', ${d})`; // invalidQuery d ~ ${d}::timestamptz
  loose`select from users where id = name and bio = ${s}`; // invalidQuery = ~ integer = text

  // Valid, but read as something that it is not.
  loose`select prefs -> ${n} from users`; // invalidQuery n ~ reads it as text here
  loose`update users set tags = tags || ${s}`; // invalidQuery s ~ ${s}::text
  loose`select from users where during @> ${d}`; // invalidQuery d ~ ${d}::timestamptz
  loose`select from users where name = ${n}`; // invalidQuery n ~ the query expects text
  loose`select from users where name = 'a' || ${n} and during @> ${d}::timestamptz`;

  pg<{ x: string }>`select ${n} as x`;
  pg<{ x: number }>`select ${n} as x`; // incorrectTypeAnnotations ~ ${n}::int
  pg<{ x: number }>`select ${n}::int as x`;
  plain<{ x: number }>`select ${n} as x where ${q} is null`;
}

export function bunNumbers(n: number, maybe: number | null) {
  bun<{ x: number }>`select ${1} as x`;
  bun<{ x: string }>`select ${5_000_000_000} as x`;
  bun<{ x: number | string }>`select ${n} as x`;
  bun<{ x: number }>`select ${n} as x`;
  bun<{ x: string }>`select substr(name, ${n}) as x from users where ${n} is not null`;
  bun<{ x: string | number | null; y: string }>`select price * ${n} as x, substr(name, ${n}) as y from users`;
  bun`select round(price * ${n}, 2) from users`; // invalidQuery n ~ ${n}::numeric
  bun<{ x: string | null }>`select round(price * ${n}::numeric, ${n}) as x from users`;
  bun`delete from users where ${maybe} is null`; // invalidQuery maybe ~ ${maybe}::int
  bun`update users set prefs = ${n}`; // invalidQuery ~ is of type jsonb but expression is of type integer
}

export async function values(xs: string[], some: (string | null)[], later: Promise<string>, meta: object | null, name: string | null) {
  loose`update users set prefs = ${xs}`; // invalidQuery xs ~ ${JSON.stringify(xs)}::text::jsonb
  loose`update users set prefs = ${JSON.stringify(xs)}, bio = ${await later}`;
  bun`update users set prefs = ${xs}`;
  const text = JSON.stringify(xs);
  bun`update users set prefs = ${text}::jsonb`; // invalidQuery text ~ encodes again
  bun`update users set prefs = ${text}::text::jsonb, bio = ${text}`;
  bun`update users set moods = ${xs}`; // invalidQuery xs ~ ${xs}::text[]::mood[]
  pg<{ v: string | null }>`select v from unnest(${some}::text[]) v`;
  loose`insert into users (id, name) select 1, unnest(${some}::text[])`; // invalidQuery some ~ missing elements
  loose`update users set bio = ${later}`; // invalidQuery later ~ Await it first
  loose`select from users where name = any(${new Set(xs)})`; // invalidQuery ~ Make an array
  loose`update users set name = ${Deno.env.get("NAME")}`; // invalidQuery ~ NOT NULL
  loose`update users set prefs = ${meta}`; // invalidQuery meta ~ object | null
  loose`update users set name = ${name} || '!'`; // invalidQuery name ~ NOT NULL
  loose`update users set name = ${name} where ${name}::text is not null`;
}

export function sorting(column: "id" | "name", anything: any) {
  loose`select id from users order by ${column}`; // invalidQuery column ~ sorts nothing
  loose`select id from users order by id, (${column}::text) desc limit 1`; // invalidQuery column
  loose`select id from users order by name = ${column}, coalesce(bio, ${column}), array[name, ${column}]`;
  loose`select id from users order by ${anything}`; // skipped
}

export const rows = (n: number) => client.all(loose`values (${n}::int, nope)`); // invalidQuery nope

export const commands = (id: string) => [
  loose`set local app.id = ${id}`, // invalidQuery id ~ set_config
  loose`set search_path = ${id}`, // invalidQuery id
  loose`set role = ${id}`,
];

prisma.$queryRaw`select id, during from users`; // invalidQuery during ~ Prisma cannot read
prisma.$queryRaw`select id, during::text, moods from users`;
prisma.$executeRaw`select pg_advisory_xact_lock(1)`;
