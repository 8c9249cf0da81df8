import assert from "node:assert/strict";
import * as fc from "fast-check";
import { describeQueryFile, readQueryFile } from "./mod.ts";
import { requestsOf } from "../../tests/support/query_requests.ts";
import CASES from "./testdata/parameters.json" with { type: "json" };

const read = (text: string, dialect = "postgres", name = "q.sql") =>
  readQueryFile(text, name, dialect);

for (const { sql, dialect, asked, parameters, at, problem } of CASES) {
  Deno.test(`${dialect ?? "postgres"}: ${sql}`, () => {
    const file = read(sql, dialect);
    if (problem) {
      const [{ start, end, message }] = file.problems;
      assert.equal(sql.slice(start, end), at);
      return assert.match(message, new RegExp(problem));
    }
    assert.deepEqual(file.problems, []);
    assert.deepEqual(requestsOf(file).map(({ sql }) => sql), [asked ?? sql]);
    const found = file.queries[0].parameters.map(({ path, nullable }) =>
      path.join(".") + (nullable ? "?" : "")
    );
    assert.deepEqual(found, parameters ?? []);
  });
}

Deno.test("a function is named after its file", () => {
  const names = {
    "find-post-by-slug.sql": "findPostBySlug",
    "list_users.SQL": "listUsers",
    "getUserByID.sql": "getUserByID",
    "liste des cafés.sql": "listeDesCafés",
    "delete.sql": "delete_",
    "2fa-codes.sql": "_2faCodes",
    "`${}`.sql": "query",
  };
  for (const [file, name] of Object.entries(names)) {
    assert.equal(read("select 1", "sqlite", file).queries[0].name, name);
  }
});

Deno.test("each named query has its own comments", () => {
  const { queries, problems } = read(`-- About the file.

/**
 * First.
 * @name one
 *
 * More.
 */
select 1; -- About the line.

-- Second.
-- @name two
select 2`);
  assert.deepEqual(problems, []);
  assert.deepEqual(queries.map(({ name, doc, parts }) => [name, doc, parts]), [
    ["one", ["First.", "", "More."], ["select 1;"]],
    ["two", ["Second."], ["select 2"]],
  ]);
});

Deno.test("a file of comments has no queries and no problems", () => {
  assert.deepEqual(read("-- :a\n/* b */;"), { queries: [], problems: [] });
});

const dialects = fc.constantFrom("postgres", "sqlite");

Deno.test("any text is read without a crash, and every span is inside it", async () => {
  const piece = fc.constantFrom(
    ...`: :: :a :a.b :b? ? $1 @a . , ; ( ) [ ] ' " \` $$ \\ E' -- /* */ /** @name x in not values is null
    insert into t select create begin end trigger json_object 1 é 😀`.split(
      /\s+/,
    ),
    ...[
      " ",
      " ",
      " ",
      "\n",
      "\r\n",
      "\0",
      "\ud800",
      " in (:a)",
      "(a) values :r",
    ],
  );
  const text = fc.array(piece, { maxLength: 40, size: "max" }).map((it) =>
    it.join("")
  );
  await fc.assert(
    fc.property(text, dialects, fc.nat(), (text, dialect, position) => {
      const file = read(text, dialect);
      const errors = requestsOf(file).map(({ sql }) => ({
        kind: "error",
        message: "syntax error",
        position: position % (sql.length + 1),
      }));
      const { problems } = describeQueryFile(text, file, errors, {
        dialect,
        generate: {},
      });
      assert.equal(problems.length, file.problems.length + errors.length);
      for (const { start, end } of [...problems, ...file.queries]) {
        assert.ok(0 <= start && start < end && end <= text.length);
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
});

Deno.test("exactly the planted parameters are found, whatever hides beside them", async () => {
  const inside = fc.array(fc.constantFrom(":x", " ", "?", "$1", ";", "(", "::"))
    .map((it) => it.join(""));
  const decoy = fc.oneof(
    inside.map((it) => `'${it}''${it}'`),
    inside.map((it) => `"${it}"`),
    inside.map((it) => `/* ${it} */ 1`),
    inside.map((it) => `1 -- ${it}\n`),
  );
  const postgresDecoy = fc.oneof(
    inside.map((it) => `$q$${it}$q$`),
    inside.map((it) => `E'\\'${it}'`),
    fc.constantFrom("a::text", "a[1:n]", "a[m:n]", "f(a := b)"),
  );
  const name = fc.constantFrom("a", "b_2", "post.slug", "é");
  const items = (dialect: string) =>
    fc.array(fc.oneof(
      name.map((name) => ({ name, sql: `:${name}` })),
      (dialect === "postgres" ? fc.oneof(decoy, postgresDecoy) : decoy)
        .map((sql) => ({ sql })),
    ));
  await fc.assert(
    fc.property(
      dialects.chain((dialect) =>
        fc.tuple(fc.constant(dialect), items(dialect))
      ),
      ([dialect, items]) => {
        const text = `select ${items.map(({ sql }) => `${sql}, `).join("")}0`;
        const [{ parts }] = read(text, dialect).queries;
        const names = parts.flatMap((part) =>
          part.parameter?.path.join(".") ?? []
        );
        assert.deepEqual(names, items.flatMap(({ name }) => name ?? []));
        const whole = parts.map((part) =>
          part.parameter ? text.slice(part.start, part.end) : part
        );
        assert.equal(whole.join(""), text);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("a comment ends with its line where lines end in a bare CR", () => {
  const file = read("-- One.\rselect 1 -- two\r+ :n", "sqlite");
  assert.deepEqual(file.queries[0].parameters.map(({ path }) => path), [["n"]]);
  assert.equal(requestsOf(file)[0].sql, "select 1 -- two\n+ ?1");
});
