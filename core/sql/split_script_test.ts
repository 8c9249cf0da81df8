import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Dialect } from "./dialect.ts";
import { splitScript } from "./split_script.ts";
import { splitStatements } from "./split_statements.ts";

const SEEDED = { seed: 1, numRuns: 1000 };

const STATEMENTS: Record<Dialect, string[]> = {
  postgres: [
    "begin",
    "end",
    "select (1",
    `select ';', ";", E'\\';', '\\'`,
    "select /* ; /* ; */ ; */ 1 -- ;\n + 1",
    "do $a$ begin $$;$$; end $a$",
    "create function f() returns int begin atomic select case when a then 1 end; select 1 as end; end",
    "create procedure p() begin atomic end",
    "create function atomic(begin int) returns int return 1",
    "create rule r as on insert to t do (select 1; select 2)",
    "copy (select * from stdin) to stdout",
  ],
  sqlite: [
    "begin",
    "end",
    "select [;], `;`, ';', '\\', $a",
    "select /* /* ; */ 1",
    "create trigger t after insert on a begin select case when 1 then 2 end; delete from a; end",
    "create temp trigger t before update on a when (case when 1 then 1 end) begin select 1; end",
  ],
};

for (const dialect of ["postgres", "sqlite"] as const) {
  Deno.test(`${dialect} statements come apart as they were joined`, async () => {
    const separator = fc.constantFrom(
      ";",
      " ;; ",
      ";\r\n-- it's; $$\n",
      "/* ; */;",
    );
    const statement = fc.constantFrom(...STATEMENTS[dialect]);
    await fc.assert(
      fc.property(fc.array(fc.tuple(separator, statement)), (pairs) => {
        for (const split of [splitStatements, splitScript]) {
          assert.deepEqual(
            split(pairs.flat().join(""), dialect).map(({ text }) => text),
            pairs.map(([, text]) => text),
          );
        }
      }),
      SEEDED,
    );
  });

  Deno.test(`the parts of any ${dialect} script are in order and in place`, async () => {
    const unit = fc.constantFrom(
      ...";'\"()\\.\n\r ",
      ...["$$", "--", "/*", "\\g", "\\.", ".mode", " end", " begin atomic "],
      ...[
        "copy a from stdin",
        "create trigger ",
        "create function ",
        "-- marker\n",
      ],
    );
    await fc.assert(
      fc.property(fc.string({ unit, maxLength: 30, size: "max" }), (sql) => {
        let at = 0;
        for (
          const part of splitScript(sql, dialect, (c) => c === "-- marker")
        ) {
          assert(part.start >= at && part.end > part.start);
          assert.equal(part.text, sql.slice(part.start, part.end));
          at = part.end;
        }
      }),
      { ...SEEDED, numRuns: 5000 },
    );
  });
}

Deno.test("shell commands and rows are not SQL", () => {
  const parts = (sql: string, dialect: Dialect) =>
    splitScript(sql, dialect).map((
      { kind, text, copyData },
    ) => [kind, text, copyData]);
  assert.deepEqual(
    parts(
      "\\restrict a'b\ncopy a from stdin;\r\n';\r\n\\.\r\nselect 1 \\gset",
      "postgres",
    ),
    [
      ["command", "\\restrict a'b", undefined],
      ["statement", "copy a from stdin", "';\r\n"],
      ["statement", "select 1", undefined],
      ["command", "\\gset", undefined],
    ],
  );
  assert.deepEqual(parts(".mode csv\nselect a\n.b", "sqlite"), [
    ["command", ".mode csv", undefined],
    ["statement", "select a\n.b", undefined],
  ]);
});
