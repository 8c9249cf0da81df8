import assert from "node:assert/strict";
import { matchesName, readConfig, resolveConnection } from "./mod.ts";

const resolvePath = (path: string) => `/app/${path.replace(/^\.\//, "")}`;

function resolved(config: unknown, plugins = []) {
  return readConfig(config, resolvePath).connections
    .map((entry) => resolveConnection(entry, plugins, resolvePath));
}

const base = { migrationsDir: "./migrations" };

Deno.test("a connection needs only its schema", () => {
  const [connection] = resolved({ connections: base });
  assert.equal(connection.dialect, "postgres");
  assert.deepEqual(connection.source, {
    kind: "migrations",
    path: "/app/migrations",
  });
  assert.deepEqual(connection.types.inferLiterals, ["string"]);
  assert.equal(connection.enforceType, "fix");
  assert.equal(connection.generate.casing, "preserve");
  assert.equal(connection.generate.prettyErrors, true);
});

Deno.test("the flat form is SQLite from definitions, else migrations, else db", () => {
  const sourceOf = (config: unknown) => resolved(config)[0].source;
  const flat = { db: "app.db", migrations: "m", definitions: "d.sql" };
  assert.equal(resolved(flat)[0].dialect, "sqlite");
  assert.deepEqual(sourceOf(flat), {
    kind: "definitions",
    paths: ["/app/d.sql"],
  });
  assert.deepEqual(sourceOf({ ...flat, definitions: undefined }), {
    kind: "migrations",
    path: "/app/m",
  });
  assert.deepEqual(sourceOf({ db: "app.db" }), {
    kind: "file",
    path: "/app/app.db",
  });
});

const MISTAKES: [unknown, RegExp][] = [
  [undefined, /must be an object, and the file's default export/],
  [{ conections: base }, /^conections is not a known key.*"connections"/],
  [base, /^migrationsDir belongs inside "connections"/],
  [{ connections: [] }, /^connections is empty/],
  [{ connections: {} }, /^connections has no schema/],
  [
    { connections: [base, { migrationDir: "m" }] },
    /^connections\[1\]\.migrationDir .* Did you mean "migrationsDir"\?/,
  ],
  [
    { connections: { ...base, dialect: "postgress" } },
    /^connections\.dialect cannot be "postgress"\. Did you mean "postgres"\?/,
  ],
  [
    { connections: { ...base, targets: [{ tag: "sql", transfrom: "x" }] } },
    /^connections\.targets\[0\]\.transfrom .* "transform"/,
  ],
  [
    { connections: { ...base, targets: [{}] } },
    /^connections\.targets\[0\] needs one of "tag", "wrapper" and "call"/,
  ],
  [
    { connections: { ...base, targets: [{ tag: { regex: "a)(b" } }] } },
    /^connections\.targets\[0\]\.tag\.regex is not a regular expression/,
  ],
  [
    {
      connections: { ...base, overrides: { types: { date: { retrun: "D" } } } },
    },
    /^connections\.overrides\.types\.date\.retrun .* "return"/,
  ],
  [
    { connections: { ...base, nullAsOptional: "yes" } },
    /^connections\.nullAsOptional must be a boolean, not a string/,
  ],
  [
    { connections: { ...base, databaseUrl: "postgres://u:secret@h/d" } },
    /^connections\.migrationsDir cannot be used together with databaseUrl/,
  ],
  [
    { connections: { ...base, dialect: "sqlite", driver: "pg" } },
    /^connections\.driver is "pg", which is not a sqlite driver/,
  ],
  [
    { connections: base, rules: { "format-sq": true } },
    /^rules\.format-sq .* "format-sql"/,
  ],
];

Deno.test("a mistake names its key and suggests the nearest right one", () => {
  for (const [config, message] of MISTAKES) {
    assert.throws(() => resolved(config), { message });
    assert.throws(() => resolved(config), { message: /^(?!.*secret)/s });
  }
});

Deno.test("the later plugin's defaults win, the user beats all, and arrays are replaced", () => {
  const plugin = (name: string, types: Record<string, string>) => ({
    name,
    connectionDefaults: { overrides: { types }, targets: [{ tag: name }] },
  });
  const [connection] = resolved(
    { connections: { ...base, overrides: { types: { json: "Mine" } } } },
    [
      plugin("a", { json: "A", date: "A", time: "A" }),
      plugin("b", { date: "B" }),
    ] as never,
  );
  assert.deepEqual(connection.types.overrides.types, {
    json: "Mine",
    date: "B",
    time: "A",
  });
  assert.deepEqual(connection.targets, [{ tag: "b" }]);
});

Deno.test("format-sql and no-sql-injection are off by default", () => {
  const rulesOf = (rules?: unknown) =>
    Object.entries(readConfig({ connections: base, rules }, resolvePath).rules)
      .flatMap(([name, on]) => on ? [] : [name]);
  assert.deepEqual(rulesOf(), ["format-sql", "no-sql-injection"]);
  assert.deepEqual(rulesOf({ "format-sql": "error", "check-sql": "off" }), [
    "check-sql",
    "no-sql-injection",
  ]);
});

Deno.test("names match as globs, or as whole regular expressions", () => {
  const prisma = { regex: "db\\.($queryRaw|$executeRaw)" };
  assert.ok(matchesName(prisma, "db.$queryRaw"));
  assert.ok(!matchesName(prisma, "db.$queryRawUnsafe"));
  assert.ok(matchesName("db.+($queryRaw|$executeRaw)", "db.$executeRaw"));
  assert.ok(matchesName("*.sql", "this.db.sql"));
  assert.ok(!matchesName("sql", "mysql"));
});
