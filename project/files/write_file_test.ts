import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { readTextFile } from "./read_text_file.ts";
import { writeTextFile } from "./write_file.ts";

Deno.test("a rewritten file keeps its encoding, its mode and the link to it", () => {
  const utf16be = (text: string) => Buffer.from(text, "utf16le").swap16();
  using project = new ScratchProject({ real: utf16be("\ufeffa\r\n") });
  const [real, link] = [project.path("real"), project.path("link")];
  chmodSync(real, 0o750);
  symlinkSync(real, link);

  const { text, encoding } = readTextFile(link);
  writeTextFile(link, `${text}é`, encoding);
  assert.deepEqual(readFileSync(real), utf16be("\ufeffa\r\né"));
  assert.equal(statSync(real).mode & 0o777, 0o750);
  assert(lstatSync(link).isSymbolicLink());
});

Deno.test("a new file gets its folders, and the mode of any new file", () => {
  using project = new ScratchProject({ plain: "" });
  writeTextFile(project.path("a/b/new"), "x");
  assert.equal(project.read("a/b/new"), "x");
  assert.equal(
    statSync(project.path("a/b/new")).mode,
    statSync(project.path("plain")).mode,
  );
});

Deno.test("a failed write names the cause and leaves nothing behind", () => {
  using project = new ScratchProject({ "folder/file": "" });
  assert.throws(() => writeTextFile(project.path("folder"), ""), /is a folder/);
  assert.deepEqual(readdirSync(project.dir), ["folder"]);
});
