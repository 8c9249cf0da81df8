import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { readTextFile } from "./read_text_file.ts";

const TEXT = "select 'é😀';\r\n";

Deno.test("reads each Unicode encoding, and says which it was", () => {
  for (const mark of ["", "\ufeff"]) {
    const files = {
      "utf-8": Buffer.from(mark + TEXT),
      "utf-16le": Buffer.from(mark + TEXT, "utf16le"),
      "utf-16be": Buffer.from(mark + TEXT, "utf16le").swap16(),
    };
    using project = new ScratchProject(files);
    for (const name of Object.keys(files)) {
      assert.deepEqual(readTextFile(project.path(name)), {
        text: TEXT,
        encoding: mark ? `${name} with BOM` : name,
      });
    }
  }
});

Deno.test("names the cause when it cannot", () => {
  using project = new ScratchProject({
    latin1: Buffer.from("a\nbé", "latin1"),
    utf32: Uint8Array.of(0xff, 0xfe, 0, 0, 97, 0, 0, 0),
    cut: Uint8Array.of(0xff, 0xfe, 97, 0, 98),
  });
  assert.throws(() => readTextFile(project.path("latin1")), {
    message: /0xE9 .*Windows-1252/,
    place: { file: project.path("latin1"), line: 2, column: 2 },
  });
  assert.throws(() => readTextFile(project.path("utf32")), /UTF-32/);
  assert.throws(() => readTextFile(project.path("cut")), /UTF-16LE but is cut/);
  assert.throws(() => readTextFile(project.path("cut"), 4), /limit is 4 bytes/);
  assert.throws(() => readTextFile(project.path("nope")), /does not exist/);
  assert.throws(() => readTextFile(project.dir), /is a folder/);
});
