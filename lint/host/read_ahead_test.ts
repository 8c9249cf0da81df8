import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { ReadAhead } from "./read_ahead.ts";

Deno.test("each later file's plain statements are guessed once", () => {
  const names = Array.from({ length: 30 }, (_, index) => `f${index}.ts`);
  using project = new ScratchProject(Object.fromEntries(names.map((name) => [
    name,
    "sql<Row>`select '" + name + "',\r\n ${a.b}, ${c}`;\n" +
    "sql`select ${sql`1`}`; sql`select '\\n'`; html`<p>`; log(`select one`);",
  ])));
  const [first, ...later] = Array.from(
    Deno.readDirSync(project.dir),
    ({ name }) => name,
  );
  const ahead = new ReadAhead();
  const soon = ahead.after(project.path(first));
  assert.ok(soon.length > 0 && soon.length < later.length);
  assert.deepEqual(
    [...soon, ...later.flatMap((name) => ahead.after(project.path(name)))],
    later.map((name) => ({
      sql: `select '${name}',\n $1, $2`,
      parameters: [{ nullable: false }, { nullable: false }],
    })),
  );
  assert.deepEqual(ahead.after(project.path("gone/a.ts")), []);
});
