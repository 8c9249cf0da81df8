import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { chmodSync } from "node:fs";
import process from "node:process";
import { notesProject, placesOf } from "../../tests/support/notes_project.ts";

const TARGETS = { targets: [{ tag: "q" }, { tag: "db.*" }] };
const BROKEN = "const = 1;\n";
const PADDING = " ".repeat(17 * 1024 * 1024);
const NO_SQL =
  "// As `sql` does.\nconst q = [`${dir}/a.sql`, `${name}.sql`, html`<p>`];\n" +
  'say("Select a file from the list", `update available`);\n';

function utf32(text: string): Uint8Array {
  return Buffer.from(Uint32Array.from(text, (it) => it.charCodeAt(0)).buffer);
}

Deno.test("a file with no SQL is never reported", async () => {
  const noise = createHash("shake256", { outputLength: 500_000 }).digest();
  assert.ok(noise.includes("q`"));
  using project = notesProject({
    "broken.ts": NO_SQL + BROKEN,
    "recoverable.ts": `import type { A, type B } from "./a.ts";\n${NO_SQL}`,
    "deep.ts": `${NO_SQL}x = ${"(".repeat(50_000)}1${")".repeat(50_000)};`,
    "dense.js": NO_SQL + "x\n".repeat(1_600_000),
    "huge.js": NO_SQL + PADDING,
    "latin1.js": Buffer.from(`// café\n${NO_SQL}`, "latin1"),
    "utf32.ts": utf32(NO_SQL),
    "video.ts": Buffer.concat([Buffer.from([0x47, 0x40, 0, 0x10]), noise]),
  }, TARGETS);
  const check = await project.safeql("check", "--format", "json");
  assert.deepEqual([placesOf(check), check.code], [[], 0]);
  const format = await project.safeql("format", "--check");
  assert.equal(format.code, 0, format.stdout);
});

Deno.test("a tag or a statement makes a file's fault worth reporting", async () => {
  const files = {
    "annotated.ts": BROKEN + "q<{\n  a: Array<1>;\n}>`${a}`;",
    "glob.ts": BROKEN + "this.db?.rows`${a}`;",
    "huge.ts": PADDING + "q`${a}`;",
    "sql_like.ts": BROKEN + "open().SQL`${a}`; q;",
    "statement.ts": BROKEN + "q.run(`\n  DELETE FROM notes`);",
    "utf32.ts": utf32("q`${a}`;"),
  };
  using project = notesProject(files, TARGETS);
  const run = await project.safeql("check", "--format", "json");
  assert.deepEqual(
    placesOf(run).map((place) => place.replace(/:\S+/, "")),
    Object.keys(files).map((name) => `${name} error`),
  );
});

Deno.test("a file that cannot be read at all is reported", {
  // Root reads every file, and Windows has no such modes.
  ignore: !process.getuid?.(),
}, async () => {
  using project = notesProject({ "locked.ts": "" });
  chmodSync(project.path("locked.ts"), 0);
  const run = await project.safeql("check", "--format", "json");
  assert.deepEqual(placesOf(run), ["locked.ts:1:1 error"]);
});
