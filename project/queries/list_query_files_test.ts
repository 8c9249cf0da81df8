import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { configFrom } from "../config/load_config.ts";
import { listQueryFiles } from "./list_query_files.ts";
import { modulePathOf, queryConnections, queryFileOf } from "./query_paths.ts";

Deno.test("query files leave out the schema, hidden files and other connections' queries", () => {
  using scratch = new ScratchProject(Object.fromEntries(
    `db/a.sql db/B.SQL db/deep/c.sql db/notes.md db/.#a.sql db/.generated/d.sql db/node_modules/e.sql
    db/migrations/1.sql db/schema.sql db/other/f.sql shared/g.sql`.split(/\s+/)
      .map((name) => [name, ""]),
  ));
  symlinkSync(scratch.path("shared"), scratch.path("db/linked"));
  symlinkSync(scratch.path("db"), scratch.path("db/deep/loop"));
  const project = configFrom({
    connections: [
      { migrationsDir: "db/migrations", queries: "db" },
      { definitions: "db/schema.sql", queries: "db/other" },
    ],
  }, scratch.dir);
  assert.deepEqual(
    queryConnections(project).map((connection) =>
      listQueryFiles(connection, project).files.map((file) =>
        relative(connection.queries, file)
      )
    ),
    [["B.SQL", "a.sql", "deep/c.sql", "linked/g.sql"], ["f.sql"]],
  );
});

Deno.test("a module's path leads back to its query file", () => {
  for (const name of ["a/b.sql", "c#?%.sql", "~23.sql", "x.d.sql", "é\t.SQL"]) {
    const module = modulePathOf(`/q/${name}`, "/q");
    assert.doesNotMatch(module, /[#?%\t]|\.d\./);
    assert.equal(queryFileOf(module, "/q"), `/q/${name}`);
  }
});
