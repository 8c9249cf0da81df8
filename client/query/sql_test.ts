import assert from "node:assert/strict";
import { sql } from "../mod.ts";

Deno.test("values become placeholders of both dialects, and fragments are spliced in", () => {
  const inner = sql`b = ${2}${sql``} and ${sql`c = ${[3]}`}`;
  const query = sql`a = ${1} and ${inner} or ${inner} -- ? $1`;
  assert.equal(
    query.text,
    "a = $1 and b = $2 and c = $3 or b = $4 and c = $5 -- ? $1",
  );
  assert.equal(
    query.sql,
    "a = ? and b = ? and c = ? or b = ? and c = ? -- ? $1",
  );
  assert.deepEqual(query.values, [1, 2, [3], 2, [3]]);
  assert.deepEqual(query.args, query.values);
  assert.equal(inner.text, "b = $1 and c = $2");
});

Deno.test("data that looks like a fragment stays a value", () => {
  const input = JSON.parse(JSON.stringify(sql`1 = 1`));
  const query = sql`select ${input}`;
  assert.equal(query.text, "select $1");
  assert.deepEqual(query.values, [input]);
});

Deno.test("an escape that JavaScript lacks is kept", () => {
  assert.equal(sql`select '(a)\1'`.text, "select '(a)\\1'");
});

Deno.test("a plain call is refused", () => {
  assert.throws(() => sql("select 1"), /sql is a template tag/);
});
