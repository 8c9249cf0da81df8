import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { tokenize } from "../sql/tokenize.ts";
import { formatSqlFile, formatStatements } from "./format_sql.ts";

const RUNS = { seed: 20, numRuns: 600 };

// In these patterns, `E` is an expression, `L` a list of results, `Q` a query, and spaces part tokens.
const GRAMMAR = {
  E: [
    ["id", "posts . Slug", "1", "'A\u00a0,b'", "null", "true", '"id"', "2.5"],
    [
      "E + E",
      "E - - E",
      "E || E",
      "( E )",
      "coalesce ( E , E )",
      "( E and E or E )",
      "( not E )",
      "( E between 1 and 2 )",
      "( E is distinct from E )",
      "case when E then E else E end",
      "cast ( E as text )",
      "( E in ( 1 , 2 ) )",
      "exists ( Q )",
      "( select max ( id ) from posts )",
      "( E ) collate nocase",
      "( E ) notnull",
    ],
  ],
  L: [[
    "*",
    "id",
    "slug",
    "posts . id",
    "E",
    "E as total",
    "( E ) total",
    "id num",
  ], ["L , L"]],
  Q: [
    [
      "select L from posts",
      "select distinct L from posts where E order by 1 limit 5",
    ],
    [
      "select * from ( Q )",
      "with t as ( Q ) select * from t",
      "select * from posts , ( Q )",
      "with t ( num ) as ( select 1 ) select * from t",
      "select id from posts union select E from posts order by 1 collate nocase",
      "select slug , rank ( ) over ( order by id ) from posts",
      "select * from posts left join ( Q ) on 1",
    ],
  ],
  S: [
    [
      "Q",
      "Q ;",
      "update posts set slug = slug where E returning L",
      "create view made as Q",
      "create table made as Q",
      "create table made ( num int , state text default draft )",
      "alter table made_before add column extra text",
    ],
    [],
  ],
};

function expand(symbol, depth) {
  const [plain, nested] = GRAMMAR[symbol];
  return fc.constantFrom(...plain, ...depth > 0 ? nested : []).chain((
    pattern,
  ) =>
    fc.tuple(
      ...pattern.split(" ").map((part) =>
        part in GRAMMAR ? expand(part, depth - 1) : fc.constant([part])
      ),
    ).map((parts) => parts.flat())
  );
}

const gap = fc.oneof(
  {
    weight: 30,
    arbitrary: fc.constantFrom(" ", " ", "", "  ", "\n", "\n\n\t"),
  },
  fc.constantFrom(
    " -- Note\n",
    "\n-- Own\n",
    " /* In */ ",
    "\n/* A\n B */\n",
    "\n/* Own */ ",
  ),
);

/** Joins tokens with any spacing and comments, in any case. */
function written(tokens) {
  return tokens.chain((list) =>
    fc.tuple(
      ...list.map((token, at) =>
        fc.tuple(gap, fc.boolean()).map(([space, upper]) => {
          const joins = /^[\w'"-]{2}$/.test(list[at - 1]?.at(-1) + token[0]);
          return (space || (joins ? " " : "")) +
            (upper ? token.toUpperCase() : token);
        })
      ),
    ).map((parts) => parts.join(""))
  );
}

const statements = written(expand("S", 5));

const soup = written(fc.array(
  fc.constantFrom(
    ..."select from where with as case when end and on join set values begin create trigger table returning"
      .split(" "),
    ...", , ; . - + * = :: : ? @ (a) (select,b) [1] () 1 1.e 'a' 'b\nc' $$x$$ :a.b (:c?) $1 é"
      .split(" "),
  ),
  { maxLength: 60, size: "max" },
));

function tokensOf(sql, dialect) {
  return tokenize(sql, dialect).filter(({ kind }) => kind !== "space")
    .map(({ kind, text }) => kind === "word" ? text.toLowerCase() : text);
}

for (const dialect of ["postgres", "sqlite"]) {
  Deno.test(`${dialect}: formatting keeps the tokens, and a second pass changes nothing`, async () => {
    await fc.assert(
      fc.property(fc.oneof(statements, soup), (sql) => {
        const formatted = formatSqlFile(sql, { dialect });
        assert.deepEqual(tokensOf(formatted, dialect), tokensOf(sql, dialect));
        assert.equal(formatSqlFile(formatted, { dialect }), formatted);
      }),
      RUNS,
    );
  });
}

Deno.test("SQLite returns the same keys and rows for the formatted statement", async () => {
  const db = new DatabaseSync(":memory:");
  db.exec(`
    create table posts (id integer primary key, Slug text);
    create table made_before (a);
    insert into posts values (1, 'a'), (2, 'B');
  `);
  const results = (sql) => {
    db.exec("begin");
    try {
      const all = [sql];
      if (/\bmade\b/i.test(sql)) {
        all.push(
          "select * from made",
          "select dflt_value from pragma_table_info('made')",
        );
      }
      all.push("select * from made_before");
      return all.map((text) => {
        const statement = db.prepare(text);
        return [statement.columns().map(({ name }) => name), statement.all()];
      });
    } finally {
      db.exec("rollback");
    }
  };
  const style = { margin: "", indent: "  ", lineEnd: "\n" };
  await fc.assert(
    fc.property(statements, (sql) => {
      const formatted = formatStatements(
        sql.trim(),
        { dialect: "sqlite" },
        style,
      );
      assert.notEqual(formatted, undefined);
      assert.deepEqual(results(formatted), results(sql));
    }),
    RUNS,
  );
  db.close();
});
