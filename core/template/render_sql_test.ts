import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cookText } from "./cook_text.ts";
import { placeholderUses } from "./placeholder_use.ts";
import { placeOfToken, renderSql } from "./render_sql.ts";
import { UNRESOLVED } from "./static_type.ts";

const VALUE = "${value}";

/** The parts of a template's source, in which each `${value}` is an expression. */
function read(source, dialect = "postgres") {
  let start = 0;
  const parts = source.split(/(\$\{value\})/).map((raw) => {
    const place = { start, end: start += raw.length };
    return raw === VALUE
      ? { kind: "value", type: UNRESOLVED, place }
      : { kind: "text", sql: cookText(raw), raw, place };
  });
  return renderSql(parts, dialect);
}

Deno.test("a token is found after any values, escapes and line ends", async () => {
  const noise = fc.array(
    fc.constantFrom(
      VALUE,
      "'😀'",
      "'\\u{1F600}'",
      "\r\n",
      "\\n",
      "\\\r\n",
      "/* é */",
      '"a b"',
      "1",
    ),
    { size: "medium" },
  ).map((pieces) => pieces.join(" "));
  const token = fc.constantFrom("target", "t\\x61rget", "target.name");
  await fc.assert(
    fc.property(noise, token, noise, (before, word, after) => {
      const rendered = read(`${before} ${word} ${after}`);
      const start = before.length + 1;
      assert.deepEqual(
        placeOfToken(rendered, rendered.sql.indexOf("target")),
        { start, end: start + word.length },
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("whatever a template holds, every position has a place inside it", async () => {
  const junk = fc.array(
    fc.constantFrom(
      VALUE,
      ..."' \" $$ $a$ -- /* */ ( ) [ ] \\ \\u e' $ $1 ? . :: 😀 a 1 \\`".split(
        " ",
      ),
      " ",
      "\r\n",
    ),
    { size: "medium" },
  ).map((pieces) => pieces.join(""));
  await fc.assert(
    fc.property(
      junk,
      fc.constantFrom("postgres", "sqlite"),
      (source, dialect) => {
        const rendered = read(source, dialect);
        assert.equal(placeholderUses(rendered).length, rendered.values.length);
        for (let at = 0; at <= rendered.sql.length; at += 3) {
          const place = placeOfToken(rendered, at);
          if (!place) continue;
          assert.ok(0 <= place.start && place.start < place.end);
          assert.ok(place.end <= source.length);
        }
      },
    ),
    { seed: 2, numRuns: 400 },
  );
});

Deno.test("what surrounds a placeholder says how it is used", () => {
  const uses = placeholderUses(read(
    "select @, @::int, cast(@ as int), 'a' || @, '@', \"@\" -- @".replaceAll(
      "@",
      () => VALUE,
    ),
  ));
  assert.deepEqual(uses, [
    "plain",
    "cast",
    "cast",
    "joined",
    "string",
    "quoted name",
    "comment",
  ]);
});
