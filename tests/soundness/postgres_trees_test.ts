import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { openEmbeddedSession } from "../../adapters/embedded/embedded_session.ts";
import { Catalog } from "../../core/postgres/catalog/catalog.ts";
import { describePrepared } from "../../core/postgres/describe_prepared.ts";
import { describeRelation } from "../../core/postgres/describe_relation.ts";
import { createSchema } from "../../core/postgres/lower/level.ts";
import { Layout } from "../../core/postgres/tree/layout.ts";
import { readTree } from "../../core/postgres/tree/read_tree.ts";
import { readCases } from "../support/inference_cases.ts";
import { postgresSpec } from "../support/postgres_engines.ts";

/** Of the statements that have a type of node, this many are tried without each of its fields. */
const STATEMENTS_PER_FIELD = 60;

const testdata = (name) =>
  fileURLToPath(new URL(`testdata/postgres/${name}`, import.meta.url));

const session = await openEmbeddedSession(
  postgresSpec({ kind: "definitions", paths: [testdata("schema.sql")] }),
  { cacheSchema: false },
);
const storedTexts = new Set();
const catalog = new Catalog({
  prepare: (statements) => session.prepare(statements),
  async query(sql) {
    const rows = await session.query(sql);
    for (const [json] of rows) {
      JSON.parse(json, (_, value) => {
        if (/^\(?\{[A-Z]+ :/.test(value)) storedTexts.add(value);
      });
    }
    return rows;
  },
});

// A function whose body cannot be read is opaque, which is no fallback.
const texts = readCases(testdata("cases"))
  .filter(([subject]) => subject !== "functions")
  .flatMap(([, cases]) => cases.map(({ sql }) => sql));
const statements =
  (await session.prepare(texts.map((sql) => ({ sql, parameterOids: [] }))))
    .flatMap((prepared, i) =>
      prepared.tree
        ? { sql: texts[i], prepared, tree: readTree(prepared.tree) }
        : []
    );
for (const { prepared, tree } of statements) {
  catalog.wantAllIn(tree);
  for (const { typeOid } of prepared.columns) catalog.want("types", typeOid);
}
const [[view], [table]] = await session.query(
  "values ('shelf'::regclass::oid), ('account'::regclass::oid)",
);
await catalog.load();
await session.close();
const stored = [...storedTexts]
  .flatMap((text) => catalog.trees(text)).flatMap((tree) => tree.descendants());

function describe({ sql, prepared, tree }, schema = createSchema(catalog)) {
  catalog.wantAllIn(tree);
  const answer = describePrepared(
    { sql, parameters: [] },
    prepared,
    tree.root,
    schema,
  );
  for (const column of answer.columns ?? []) delete column.position;
  return answer;
}

function statementOf(sql) {
  return statements.find((statement) => statement.sql.includes(sql));
}

/** Takes a field from every node that has it, until the result is disposed. */
function without(field, nodes) {
  const saved = nodes.map((node) => [node.layout, node.values]);
  const layouts = new Map();
  for (const node of nodes) {
    const names = [...node.layout.indexes.keys()];
    if (!layouts.has(node.layout)) {
      layouts.set(
        node.layout,
        names.filter((name) => name !== field)
          .reduce((layout, name) => layout.extended(name), new Layout()),
      );
    }
    node.values = node.values.filter((_, i) => names[i] !== field);
    node.layout = layouts.get(node.layout);
  }
  return {
    [Symbol.dispose]: () =>
      nodes.forEach((node, i) => [node.layout, node.values] = saved[i]),
  };
}

function assertWidest({ columns, rowCount, fallbacks }, message) {
  assert.equal(fallbacks?.length, 1, message);
  assert.ok(columns.every(({ type }) => type.nullable), message);
  assert.ok(!/^(at most )?one$/.test(rowCount), message);
}

Deno.test("a missing field changes nothing, or gives the widest types and a cause", () => {
  const intact = new Map(statements.map((one) => [one, describe(one)]));
  const types = new Set(
    [...statements.flatMap(({ tree }) => tree.nodes), ...stored]
      .map(({ type }) => type),
  );
  const missed = new Set();
  for (const type of types) {
    const isOfType = (node) => node.type === type;
    const all = statements.filter(({ tree }) => tree.nodes.some(isOfType));
    const stride = Math.ceil(all.length / STATEMENTS_PER_FIELD);
    const tried = all.filter((_, i) => i % stride === 0);
    const nodes = [...tried.flatMap(({ tree }) => tree.nodes), ...stored]
      .filter(isOfType);
    const fields = nodes.flatMap(({ layout }) => [...layout.indexes.keys()]);
    for (const field of new Set(fields)) {
      using _ = without(field, nodes);
      const schema = createSchema(catalog);
      for (const statement of tried) {
        const answer = describe(statement, schema);
        const message = `${type}.${field}: ${statement.sql}`;
        if (answer.fallbacks) {
          assertWidest(answer, message);
          missed.add(`${type}.${field}`);
        } else assert.deepEqual(answer, intact.get(statement), message);
      }
    }
  }
  for (
    const field of ["JOINEXPR.jointype", "QUERY.hasAggs", "AGGREF.aggfilter"]
  ) {
    assert.ok(missed.has(field), field);
  }
  assert.ok(missed.size > 100, `${missed.size}`);
});

Deno.test("a view that cannot be read is reported by each statement that uses it", () => {
  using _ = without(
    "jointype",
    stored.filter(({ type }) => type === "JOINEXPR"),
  );
  const schema = createSchema(catalog);
  for (let time = 0; time < 2; time++) {
    const answer = describe(statementOf("from shelf"), schema);
    assertWidest(answer);
    assert.match(answer.fallbacks[0], /JOINEXPR has no field jointype/);
  }
  assertWidest(
    describeRelation(catalog.get("relations", Number(view)), schema),
  );
});

Deno.test("a domain's check that cannot be read leaves its base type", () => {
  using _ = without("useOr", stored.filter((node) => node.prints("useOr")));
  const relation = catalog.get("relations", Number(table));
  const answer = describeRelation(relation, createSchema(catalog));
  assertWidest(answer);
  const { type } = answer.columns.find(({ name }) => name === "grade");
  assert.equal(type.shape.name, "text");
});

Deno.test("an unknown node, or a field of an unknown kind, is a fallback", () => {
  const statement = statementOf("select max(");
  for (
    const [from, to, cause] of [
      ["{AGGREF", "{NEWAGGREF", /NEWAGGREF is an unknown expression/],
      [":hasAggs true", ":hasAggs 1", /QUERY has an unknown kind of hasAggs/],
      [":rtekind 0", ":rtekind 42", /the unknown kind 42/],
    ]
  ) {
    const tree = readTree(
      statement.prepared.tree.replace(
        new RegExp(from.replace(" ", "\\s+")),
        to,
      ),
    );
    const answer = describe({ ...statement, tree });
    assertWidest(answer, to);
    assert.match(answer.fallbacks[0], cause);
  }
});
