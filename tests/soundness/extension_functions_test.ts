// Calls every overload of each extension's function of which we claim anything, on edge values.
import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { pg_trgm } from "@electric-sql/pglite/contrib/pg_trgm";
import { pgcrypto } from "@electric-sql/pglite/contrib/pgcrypto";
import { unaccent } from "@electric-sql/pglite/contrib/unaccent";
import { uuid_ossp } from "@electric-sql/pglite/contrib/uuid_ossp";
import { vector } from "@electric-sql/pglite-pgvector";
import { openEmbeddedEngine } from "../../adapters/embedded/open_embedded_engine.ts";
import { EXTENSION_FUNCTIONS } from "../../core/postgres/builtins/extension_functions.ts";
import { postgresSpec } from "../support/postgres_engines.ts";
import { ScratchProject } from "../support/scratch_project.ts";
import { argumentLists } from "./generate/edge_values.ts";

const EXTENSIONS = [...EXTENSION_FUNCTIONS.keys()].map((name) =>
  `create extension "${name}";`
).join("");

Deno.test("an extension's listed functions are null only for a null", async () => {
  await using database = await PGlite.create({
    extensions: { citext, pg_trgm, pgcrypto, unaccent, uuid_ossp, vector },
  });
  await database.exec(`${EXTENSIONS}
    create function gives_null(call text) returns boolean language plpgsql as $$
    declare answer boolean;
    begin execute 'select ' || call || ' is null' into answer; return answer;
    exception when others then return null; end $$`);
  for (const name of [...EXTENSION_FUNCTIONS.values()].flat()) {
    const { rows: overloads } = await database.query(
      `select array(select typname::text from unnest(proargtypes) with ordinality a (id, n)
         join pg_type t on t.oid = a.id order by n) as types from pg_proc where proname = $1 and oid >= 16384`,
      [name],
    );
    const calls = overloads.flatMap(({ types }) => argumentLists(types))
      .filter((args) => !args.some((arg) => arg.startsWith("null::")))
      .map((args) => `"${name}"(${args})`);
    const { rows } = await database.query(
      "select call, gives_null(call) from unnest($1::text[]) call",
      [calls],
    );
    assert.ok(rows.some((row) => row.gives_null === false), name);
    assert.deepEqual(rows.filter((row) => row.gives_null), []);
  }
});

Deno.test("an extension's functions are known by their extension, not their name", async () => {
  using project = new ScratchProject({
    "schema.sql": `${EXTENSIONS}
      create table doc (name text not null, emb vector(2) not null, old vector(2));
      create function l2_distance(int, int) returns float8 language plpgsql strict as 'begin return null; end';
      create operator <=> (leftarg = int, rightarg = int, function = l2_distance);`,
  });
  const engine = await openEmbeddedEngine(
    postgresSpec({ kind: "definitions", paths: [project.path("schema.sql")] }),
    { cacheSchema: false },
  );
  const nullable = {
    "emb <=> $1": false,
    "emb <-> '[1,2]'": false,
    "emb <#> $1::vector(2)": false,
    "emb::halfvec(2) <+> emb::halfvec(2)": false,
    "binary_quantize(emb) <~> binary_quantize(emb)": false,
    "1 - cosine_distance(emb, array[1, 2]::vector)": false,
    "similarity(name, 'a') + (name <-> 'a')": false,
    "old <=> $1": true,
    "l2_distance(1, 2)": true,
    "1 <=> 2": true,
  };
  const sql = `select ${Object.keys(nullable)} from doc`;
  const [{ columns }] = await engine.describe([{ sql, parameters: [] }]);
  await engine.close();
  assert.deepEqual(
    columns.map(({ type }) => type.nullable),
    Object.values(nullable),
  );
});
