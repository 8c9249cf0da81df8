import assert from "node:assert/strict";
import { readQueryFile } from "../query_file/mod.ts";
import { invisibleCharacter } from "./invisible_character.ts";

for (const dialect of ["postgres", "sqlite"]) {
  const named = (sql) => invisibleCharacter(sql, dialect)?.hint.split(" ")[0];

  Deno.test(`${dialect}: invisible characters are named outside quotes and comments`, () => {
    assert.equal(named("select id\u200e from t"), "U+200E");
    assert.equal(named("select\x1b 1"), "U+001B");
    assert.equal(named("select a\u{e0020}"), "U+E0020");
    assert.equal(named("select\t'\u00a0', \"\u200b\", é -- \u00a0"), undefined);
  });

  Deno.test(`${dialect}: an invisible character is no part of a parameter's name`, () => {
    const text = "select 1 where 1 = :id\u00a0and true";
    const [{ parameters, checks }] =
      readQueryFile(text, "q.sql", dialect).queries;
    assert.deepEqual(parameters[0].path, ["id"]);
    assert.equal(named(checks[0].request.sql), "U+00A0");
  });
}
