import assert from "node:assert/strict";
import { readQueryFile } from "./mod.ts";

function refused(sql, dialect) {
  return readQueryFile(sql, "q.sql", dialect).problems
    .map(({ start, end }) => sql.slice(start, end));
}

const SPELLINGS =
  "@id #id $id ${id} {id} {{id}} #{id} $(id) %s %(id)s ? $1 sqlc.arg(id) sqlc.narg('id')"
    .split(" ");
const PLACES = [
  "delete from t where id = _;",
  "delete from t where id=_",
  "delete from t where id<>_ or id > 1",
  "update t set a = 1 where id in (1, _)",
  "select 1 limit _",
  "create table a (b int); delete from t where id = _",
];

Deno.test("no other tool's spelling of a parameter reaches the database", () => {
  for (const dialect of ["postgres", "sqlite"]) {
    const own = dialect === "sqlite" ? [":1", "?2", "@1"] : [];
    for (const spelling of [...SPELLINGS, ...own]) {
      for (const place of PLACES) {
        const sql = place.replace("_", () => spelling);
        assert.deepEqual(refused(sql, dialect), [spelling], sql);
      }
    }
  }
});

Deno.test("the message says what to write, and what Postgres would have done", () => {
  const [{ message }] =
    readQueryFile("delete from t where id = @id", "q.sql", "postgres").problems;
  assert.match(message, /Write :id in place of @id\. .*absolute value/);
});

Deno.test("operators that share a sign with a parameter are left alone", () => {
  for (
    const sql of [
      "select @ a, @(a), @-1 from t",
      "select a<@b, a@>b, v@@q, a^@b, @-@p, @@c from t",
      "select a #b, a %s, a%(b)s, j #>p, ?-l from t",
      "select value ? 'a', key ?| b, :j ? 'k' from t",
      "select '@id ${id} %s', \"@id\", $q$ @id $q$, a$b -- @id",
      "create operator ? (leftarg = a, rightarg = b, function = f, commutator = ?)",
      "create function f(int) returns int return $1",
    ]
  ) assert.deepEqual(refused(sql, "postgres"), [], sql);
  assert.deepEqual(refused("select a %s, [@b], '$.a' from t", "sqlite"), []);
});
