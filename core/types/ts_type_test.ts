// Properties of the type model, with TypeScript itself as the judge.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import ts from "typescript";
import {
  annotationMatches,
  keyword,
  parseType,
  printType,
  unionOf,
} from "./mod.ts";

const RUNS = { seed: 1, numRuns: 300 };

function types(text, number) {
  return fc.letrec((tie) => {
    const field = fc.record(
      { name: text, type: tie("type"), optional: fc.constant(true) },
      { requiredKeys: ["name", "type"] },
    );
    return {
      type: fc.oneof(
        { maxDepth: 2 },
        fc.oneof(
          fc.constantFrom("string", "number", "boolean", "null", "undefined")
            .map(keyword),
          fc.oneof(text, number, fc.boolean()).map((value) => ({
            kind: "literal",
            value,
          })),
        ),
        tie("type").map((element) => ({ kind: "array", element })),
        fc.array(tie("type"), { maxLength: 2 }).map((elements) => ({
          kind: "tuple",
          elements,
        })),
        tie("type").map((value) => ({ kind: "dictionary", value })),
        fc.uniqueArray(field, { maxLength: 2, selector: ({ name }) => name })
          .map((fields) => ({ kind: "object", fields })),
        fc.array(tie("type"), { minLength: 2, maxLength: 3 }).map(unionOf),
      ),
    };
  }).type;
}

const oddText = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({
    unit: fc.constantFrom(..."'\"`\\\n\r\0\u2028\ud800${}*/|;a1"),
    maxLength: 4,
  }),
);
const oddTypes = types(
  oddText,
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => n !== 0),
);
const alikeTypes = types(fc.constantFrom("a", "b"), fc.constant(1));

Deno.test("a printed type parses back to itself", async () => {
  await fc.assert(
    fc.property(oddTypes, (type) => {
      const parsed = parseType(printType(type));
      assert.equal(printType(parsed), printType(type));
      assert.ok(annotationMatches(type, parsed, "exact"));
      assert.ok(annotationMatches(type, parsed, "assignable"));
    }),
    RUNS,
  );
});

Deno.test("TypeScript reads any printed key and literal as the text that it was", async () => {
  await fc.assert(
    fc.property(oddText, oddText, (name, value) => {
      const text = printType({
        kind: "object",
        fields: [{ name, type: { kind: "literal", value } }],
      });
      const file = ts.createSourceFile(
        "a.ts",
        `type A = ${text}`,
        ts.ScriptTarget.Latest,
      );
      assert.deepEqual(file.parseDiagnostics, []);
      const [member] = file.statements[0].type.members;
      assert.deepEqual([member.name.text, member.type.literal.text], [
        name,
        value,
      ]);
    }),
    RUNS,
  );
});

Deno.test("a union ignores order, and admits each of its members", async () => {
  await fc.assert(
    fc.property(fc.array(alikeTypes, { maxLength: 4 }), (members) => {
      const union = unionOf(members);
      assert.ok(
        annotationMatches(union, unionOf(members.toReversed()), "exact"),
      );
      assert.ok(
        members.every((member) =>
          annotationMatches(member, union, "assignable")
        ),
      );
    }),
    RUNS,
  );
});

Deno.test("TypeScript can assign the inferred type to every annotation that is accepted", async () => {
  const pool = await fc.sample(alikeTypes, RUNS);
  const lines = new Set(
    pool.flatMap((inferred) =>
      pool.filter((annotated) =>
        annotationMatches(inferred, annotated, "assignable")
      )
        .map((annotated) =>
          `(value: ${printType(inferred)}): ${printType(annotated)} => value;`
        )
    ),
  );
  assert.ok(lines.size > 500);

  const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) =>
    path === "pairs.ts" ? [...lines].join("\n") : readFile(path);
  const program = ts.createProgram(["pairs.ts"], options, host);
  const file = program.getSourceFile("pairs.ts");
  const refused = program.getSemanticDiagnostics(file).map(({ start }) =>
    [...lines][file.getLineAndCharacterOfPosition(start).line]
  );
  assert.deepEqual(refused, []);
});
