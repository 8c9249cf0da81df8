import assert from "node:assert/strict";
import { buildStatement, matchTarget, mergeConnection } from "./mod.ts";

Deno.test("a target matches whole names, and a wrapper only as deep as it allows", () => {
  const targets = [{ tag: { regex: "db\\.($queryRaw|sql)" } }, {
    wrapper: "*.run",
  }];
  assert.equal(
    matchTarget(targets, { tag: ["this.db.$queryRaw", "db.$queryRaw"] }),
    targets[0],
  );
  assert.equal(matchTarget(targets, { tag: "db.sqlite" }), undefined);
  assert.equal(matchTarget(targets, { tag: "db.run" }), undefined);
  assert.equal(matchTarget(targets, { wrapper: "db.run" }), targets[1]);
  assert.equal(
    matchTarget(targets, { wrapper: "db.run", depth: 1 }),
    undefined,
  );
});

Deno.test("a statement has one placeholder between each two texts", () => {
  assert.equal(buildStatement(["select 1"]), "select 1");
  assert.equal(
    buildStatement(["", " + ", ""], { casts: [undefined, "int8"] }),
    "$1 + $2::int8",
  );
});

Deno.test("later plugins win, the user beats all, and arrays are replaced", () => {
  const connect = (cacheKey) => ({ cacheKey, handler() {} });
  const plugins = [
    {
      name: "a",
      createConnection: connect("a"),
      connectionDefaults: {
        targets: [{ tag: "a" }],
        generate: { sync: true, casing: "camel" },
      },
    },
    {
      name: "b",
      createConnection: connect("b"),
      connectionDefaults: {
        targets: [{ tag: "b" }],
        generate: { casing: "preserve" },
        definitions: "b.sql",
      },
    },
    { name: "c" },
  ];
  assert.deepEqual(
    mergeConnection({ migrationsDir: "m", generate: { sync: false } }, plugins),
    {
      migrationsDir: "m",
      targets: [{ tag: "b" }],
      generate: { sync: false, casing: "preserve" },
      createConnection: plugins[1].createConnection,
    },
  );
  assert.throws(
    () =>
      mergeConnection({}, [{ name: "d", connectionDefaults: { target: [] } }]),
    /Plugin d is invalid/,
  );
});
