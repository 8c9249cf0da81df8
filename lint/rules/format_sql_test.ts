import assert from "node:assert/strict";
import { applyEdits } from "@safeql/core/internal/text";
import { Projects } from "@safeql/project/internal";
import { parseModule } from "@safeql/project/internal/syntax";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { formatSql } from "./format_sql.ts";

const connections = [
  { definitions: "a.sql", targets: [{ tag: "pg" }] },
  {
    dialect: "sqlite",
    definitions: "b.sql",
    queries: "lite",
    targets: [{ tag: "lite" }],
  },
];
const project = new Projects().from({ connections }, "/app");

function findings(text, path = "/app/main.ts") {
  const file = path.endsWith(".sql")
    ? { kind: "sql", path, text }
    : { kind: "script", ...parseModule(path, text) };
  return formatSql(file, project).finish([]).findings;
}

function fixed(text, path) {
  return applyEdits(text, findings(text, path).map(({ fix }) => fix));
}

const COLUMNS =
  "id, slug, title, body, created_at, updated_at, published_at, author_id";

const FIXES = {
  "interpolations stay as written": [
    "pg`SELECT Id FROM T_${ Name } WHERE A=${ f(`X`) } AND B LIKE '%${Q}%'`",
    "pg`select id from T_${ Name } where a = ${ f(`X`) } and b like '%${Q}%'`",
  ],
  "an interpolation's $ signs are text": [
    "pg`SELECT ${'$&'}`",
    "pg`select ${'$&'}`",
  ],
  "a block keeps its indentation": [
    "  pg`\n      SELECT Id\n      FROM Posts\n  `",
    "  pg`\n      select id from posts\n  `",
  ],
  "a long line becomes a block, with the file's tabs and line ends": [
    `{\r\n\tpg\`SELECT ${COLUMNS} FROM Posts \${where} LIMIT 1\`;\r\n}`,
    `{\r\n\tpg\`\r\n\t\tselect ${COLUMNS}\r\n\t\tfrom posts\r\n\t\t\${where}\r\n\t\tlimit 1\r\n\t\`;\r\n}`,
  ],
  "a string's lines are not indented": [
    "pg`\n  SELECT 'a\nB' FROM T\n`",
    "pg`\n  select 'a\nB'\n  from t\n`",
  ],
  "escapes stay": [
    "lite`SELECT \\`A  b\\` FROM T WHERE C='\\\\ \\${X} \\u00C9'`",
    "lite`select \\`A  b\\` from t where c = '\\\\ \\${X} \\u00C9'`",
  ],
  "each connection has its own dialect": [
    "pg`SELECT COUNT(*)`; lite`SELECT COUNT(*)`",
    "pg`select count(*)`; lite`select COUNT(*)`",
  ],
  "a SQLite subquery keeps the names that it passes on": [
    "const q = lite`SELECT Id FROM T`; lite`select * from (${q})`",
    "const q = lite`select Id from t`; lite`select * from (${q})`",
  ],
  "sql tags and a client's templates need no target": [
    "sql`SELECT 1`; x.sql`SELECT 2`; client.all(`SELECT 3`)",
    "sql`select 1`; x.sql`select 2`; client.all(`select 3`)",
  ],
};

for (const [name, [written, expected]] of Object.entries(FIXES)) {
  Deno.test(`format-sql: ${name}`, () => {
    assert.equal(fixed(written), expected);
    assert.deepEqual(findings(expected), []);
  });
}

Deno.test("format-sql leaves alone what is not surely a whole statement", () => {
  for (
    const text of [
      "html`SELECT 1`; `SELECT 1`; Promise.all(`SELECT 1`)",
      "pg`AND A=1`; pg``",
      "pg`select * from (${pg`SELECT 1`}) t`",
      "// safeql-ignore\nsql`SELECT 1`",
      "pg`SELECT\\t1`",
      "pg`SELECT 1 -- a\\n, 'b\n  C  D' -- '\n`",
      "const a = pg`a -- why`; pg`SELECT ${a}\nFROM T`",
    ]
  ) assert.equal(fixed(text), text);
});

Deno.test("format-sql marks the first line that changes in a .sql file", () => {
  const text = "-- One\nSELECT COUNT(*)\nFROM T;\n";
  const [{ start, end }] = findings(text, "/app/lite/one.sql");
  assert.equal(text.slice(start, end), "SELECT COUNT(*)");
  assert.equal(
    fixed(text, "/app/lite/one.sql"),
    "-- One\nselect COUNT(*) from t;\n",
  );
  assert.equal(fixed(text, "/app/a.sql"), "-- One\nselect count(*) from t;\n");
});

Deno.test("deno lint formats only once the config says so", async () => {
  const config = (rules) => ({
    "safeql.config.ts": `export default ${
      JSON.stringify({ connections, rules })
    };`,
  });
  const source =
    "export const é = (sql, a) => sql`SELECT '😀' AS X, ${a} AS Y`;\n";
  using scratch = new ScratchProject({ ...config({}), "main.js": source })
    .link();
  assert.equal((await scratch.deno("lint")).code, 0);
  scratch.write(config({ "format-sql": true }));
  await scratch.deno("lint", "--fix");
  assert.equal(
    scratch.read("main.js"),
    source.replace(/SELECT|AS/g, (it) => it.toLowerCase()),
  );
});
