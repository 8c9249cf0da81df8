import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cookText, rawSpanOf } from "./cook_text.ts";

const PIECES = [
  ...String
    .raw`a ' " é 😀 {} \n \t \\ \' \q \x41 \u0042 \u{1F600} \u{a} \0a \😀`
    .split(" "),
  ..."\\`,\\${, ,\n,\r\n,\r,\\\n,\\\r\n,\u2028,\\\u2028".split(","),
];
const source = fc.array(fc.constantFrom(...PIECES)).map((it) => it.join(""));

Deno.test("text is cooked as JavaScript cooks it", async () => {
  await fc.assert(
    fc.property(source, (raw) => {
      assert.equal(cookText(raw), new Function(`return \`${raw}\``)());
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("each cooked unit leads back to the source that gave it", async () => {
  await fc.assert(
    fc.property(source, (raw) => {
      const cooked = cookText(raw);
      for (let at = 0; at < cooked.length; at++) {
        const { start, end } = rawSpanOf(raw, at);
        const before = cookText(raw.slice(0, start));
        const own = cookText(raw.slice(start, end));
        assert.equal(own[at - before.length], cooked[at]);
      }
    }),
    { seed: 2, numRuns: 300 },
  );
});

Deno.test("an invalid escape, which a tag allows, stays as it is written", () => {
  const raw = String.raw`\1 \xZ \u12 \u{110000}`;
  assert.equal(cookText(raw), raw);
});
