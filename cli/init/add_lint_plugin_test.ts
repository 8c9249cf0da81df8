import assert from "node:assert/strict";
import { addLintPlugin } from "./add_lint_plugin.ts";

const US = '"jsr:@safeql/lint"';
const LINT = `"lint": { "plugins": [${US}] }`;

const EDITS = [
  ["", `{\n  ${LINT}\n}\n`],
  ["// none", `// none\n{\n  ${LINT}\n}\n`],
  ['{ "a": 1 }', `{ "a": 1, ${LINT} }`],
  [
    '{\r\n\t"a": [1,2] // a, b\r\n}\r\n',
    `{\r\n\t"a": [1,2], // a, b\r\n\t${LINT}\r\n}\r\n`,
  ],
  [
    '{\n    "a": 1,\n    /* end */\n}',
    `{\n    "a": 1,\n    /* end */\n    ${LINT},\n}`,
  ],
  ['{ "lint": {} }', `{ "lint": { "plugins": [${US}] } }`],
  ['{ "lint": { "plugins": [] } }', `{ "lint": { "plugins": [${US}] } }`],
  ['{"lint":{"plugins":["./a.ts"]}}', `{"lint":{"plugins":["./a.ts", ${US}]}}`],
  [
    '{\n  "lint": {\n    "plugins": [\n      // none yet\n    ]\n  }\n}',
    `{\n  "lint": {\n    "plugins": [\n      // none yet\n      ${US}\n    ]\n  }\n}`,
  ],
];

Deno.test("the plugin is added once, keeping comments and layout", () => {
  for (const [before, after] of EDITS) {
    assert.equal(addLintPlugin(before), after);
    assert.equal(addLintPlugin(after), after);
  }
  const pinned = '{ "lint": { "plugins": ["jsr:@safeql/lint@^0.1"] } }';
  assert.equal(addLintPlugin(pinned), pinned);
});

Deno.test("a config that is not valid is not edited", () => {
  for (
    const text of [
      "{",
      "[]",
      '{ "lint": true }',
      '{ "lint": { "plugins": "a" } }',
    ]
  ) {
    assert.equal(addLintPlugin(text), undefined);
  }
});
