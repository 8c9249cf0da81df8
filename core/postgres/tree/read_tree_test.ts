import assert from "node:assert/strict";
import * as fc from "fast-check";
import { readTree } from "./read_tree.ts";
import { TreeNode } from "./tree_node.ts";

const SEEDED = { seed: 1, numRuns: 1000 };

const word = fc.string({
  unit: fc.constantFrom(...'ab1-<>"\\(){}[]: \té😀', ":x", "<>"),
  minLength: 1,
});
const { node } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    word,
    fc.constant(null),
    tie("node"),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
  node: fc.record({
    type: fc.constantFrom("QUERY", "VAR", "OPEXPR"),
    fields: fc.dictionary(
      fc.constantFrom("arg", "args", "name", "nam"),
      tie("value"),
      { noNullPrototype: true },
    ),
  }, { noNullPrototype: true }),
}));

/** As Postgres's `nodeToString` writes it. */
function printed(value) {
  if (value === null) return "<>";
  if (typeof value === "string") {
    return value.replace(/^[<"\d]|^-(?=\d)|[ \t(){}\\]/g, "\\$&");
  }
  if (Array.isArray(value)) return `(${value.map(printed).join(" ")})`;
  const fields = Object.entries(value.fields)
    .map(([name, field]) => ` :${name} ${printed(field)}`);
  return `{${value.type}${fields.join("")}}`;
}

function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (!(value instanceof TreeNode)) return value;
  const fields = [...value.layout.indexes.keys()]
    .map((name) => [name, plain(value.get(name))]);
  return { type: value.type, fields: Object.fromEntries(fields) };
}

Deno.test("a tree reads back as it was printed, whatever its names hold", async () => {
  await fc.assert(
    fc.property(node, (tree) => {
      assert.deepEqual(plain(readTree(printed(tree)).root), tree);
    }),
    SEEDED,
  );
});

Deno.test("a tree that is cut short is refused", async () => {
  await fc.assert(
    fc.property(node, fc.nat(), (tree, cut) => {
      const text = printed(tree);
      assert.equal(readTree(text.slice(0, cut % text.length)), undefined);
    }),
    SEEDED,
  );
});

Deno.test("any text is read or refused", async () => {
  const unit = fc.constantFrom(
    ...'{}()[]\\: \n"a',
    ...["{VAR", " :arg ", ":constvalue ", "<>", "4 [ 1 0 ]"],
  );
  await fc.assert(
    fc.property(fc.string({ unit, size: "medium" }), (text) => {
      const tree = readTree(`{QUERY ${text}}`);
      assert.ok(tree === undefined || tree.root.type === "QUERY");
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});

Deno.test("no depth of nesting overflows the stack", () => {
  const depth = 200_000;
  const { root, nodes } = readTree(
    "{BOOLEXPR :args (".repeat(depth) + ")}".repeat(depth),
  );
  assert.equal(nodes.length, depth);
  assert.equal(root.descendants().length, depth);
});
