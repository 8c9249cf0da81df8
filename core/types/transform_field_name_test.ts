import assert from "node:assert/strict";
import * as fc from "fast-check";
import postgres from "postgres-3";
import { transformFieldName } from "./transform_field_name.ts";

Deno.test("each transform changes a name's case", () => {
  const transforms = [undefined, "camel", "pascal", "snake", "screaming snake"];
  for (
    const expected of [
      ["user_id", "userId", "UserId", "user_id", "USER_ID"],
      ["userId", "userId", "UserId", "user_id", "USER_ID"],
      ["line_2", "line2", "Line2", "line_2", "LINE_2"],
      ["_id", "_id", "_id", "_id", "_ID"],
      ["end_", "end_", "End_", "end_", "END_"],
      ["à_été", "àÉté", "ÀÉté", "à_été", "À_ÉTÉ"],
    ]
  ) {
    assert.deepEqual(
      transforms.map((to) => transformFieldName(expected[0], to)),
      expected,
    );
  }
});

Deno.test("camel and pascal agree with postgres.js", async () => {
  await fc.assert(
    fc.property(fc.stringMatching(/^[ab1_B]{0,8}[a1]$/), (name) => {
      assert.equal(transformFieldName(name, "camel"), postgres.toCamel(name));
      assert.equal(transformFieldName(name, "pascal"), postgres.toPascal(name));
    }),
    { seed: 1 },
  );
});
