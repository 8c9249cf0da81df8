// The evaluator is compared with JavaScript itself, on generated code that builds a string.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderSql } from "@safeql/core/internal/template";
import { parseModule } from "@safeql/project/internal/syntax";
import { Workspace } from "../syntax/workspace.ts";
import { readTexts } from "./read_text.ts";

const test = fc.constantFrom(
  "a",
  "!a",
  "a !== undefined",
  "a == null",
  "a && b",
  "a || !b",
  "b",
  "kind === 'x'",
  "kind !== 'y'",
  "list.length > 0",
  "list.length === 1",
  "n > 1",
  "both",
);
const word = fc.constantFrom(
  "'p'",
  "'q '",
  "`r${n}`",
  "`s${n++}`",
  "kind",
  "list.join('+')",
  "list.length",
  "suffix(b)",
);
const text = fc.oneof(
  word,
  fc.tuple(test, word, word).map(([t, x, y]) => `(${t} ? ${x} : ${y})`),
);
const { statement } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((it) =>
    `{ ${it.join(" ")} }`
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    text.map((it) => `q += ${it};`),
    text.map((it) => `q = "<" + q + ${it};`),
    text.map((it) => `list.push(${it.replaceAll("n++", "n")});`),
    fc.constant("n += 2;"),
    fc.tuple(test, tie("block")).map(([t, yes]) => `if (${t}) ${yes}`),
    fc.tuple(test, tie("block"), tie("block")).map(([t, yes, no]) =>
      `if (${t}) ${yes} else ${no}`
    ),
    fc.tuple(test, text).map(([t, it]) => `(${t}) && (q += ${it});`),
    fc.tuple(tie("block"), tie("block"), tie("block"))
      .map(([x, y, z]) =>
        `switch (kind) { case 'x': ${x} case 'y': ${y} break; default: ${z} }`
      ),
  ),
}));
const body = fc.tuple(
  fc.array(statement, { minLength: 1, maxLength: 4 }),
  fc.option(test),
).map(([statements, guard]) => `
  const suffix = (on) => { if (on) return "!"; return "?"; };
  const both = a && b;
  const list = [];
  let q = "start", n = 1;
  ${statements.join("\n")}
  ${guard?.includes("list") ? `if (${guard}) return;` : ""}
  return run(q + list.join());`);

Deno.test("the variants of a string are those that the code can make, and no others", async () => {
  await fc.assert(
    fc.property(body, (code) => {
      const real = new Set();
      const build = new Function("a", "b", "kind", "run", code);
      for (const a of [undefined, null, "", "a"]) {
        for (const b of [false, true]) {
          for (const kind of ["x", "y", "z"]) {
            build(a, b, kind, (it) => real.add(it));
          }
        }
      }

      const source =
        `function f(a: unknown, b: unknown, kind: "x" | "y" | "z") {${code}}`;
      const module = parseModule("/nowhere/a.ts", source);
      const [argument] =
        module.program.body[0].body.body.at(-1).argument.arguments;
      const { results } = readTexts(
        argument,
        new Workspace({ ...module, kind: "script" }, "/nowhere"),
      );
      const found = new Set(
        results.map(({ result }) => renderSql(result.pieces, "postgres").sql),
      );
      // With no choice to make, code that is never reached is still read.
      if (real.size > 0) assert.deepEqual([...found].sort(), [...real].sort());
    }),
    {
      seed: Number(Deno.env.get("SEED") ?? 1),
      numRuns: Number(Deno.env.get("CASES") ?? 150),
    },
  );
});
