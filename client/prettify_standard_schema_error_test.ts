import assert from "node:assert/strict";
import { type } from "arktype";
import * as v from "valibot";
import * as z from "zod";
import { prettifyStandardSchemaError } from "./mod.ts";

const SCHEMAS = {
  zod: z.object({ "id": z.number(), "all tags": z.array(z.string()) }),
  valibot: v.object({ "id": v.number(), "all tags": v.array(v.string()) }),
  arktype: type({ "id": "number", "all tags": "string[]" }),
};

for (const [name, schema] of Object.entries(SCHEMAS)) {
  Deno.test(`${name}'s issues are listed with their paths`, () => {
    const prettify = (value) =>
      prettifyStandardSchemaError(schema["~standard"].validate(value));
    const places = prettify({ "id": "1", "all tags": ["a", 2] })
      .split("\n").map((line) => line.match(/^✖ .+ → at (.+)$/)[1]);
    assert.deepEqual(places.sort(), ['["all tags"][1]', "id"]);
    assert.match(prettify(null), /^✖ [^→]+$/);
    assert.equal(prettify({ "id": 1, "all tags": [] }), null);
  });
}
