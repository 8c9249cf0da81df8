// Sets the version of every package, and where the docs name it: `deno task version 1.2.3`.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import root from "../deno.json" with { type: "json" };

const [version = ""] = process.argv.slice(2);
if (!/^\d+\.\d+\.\d+(?:-[\da-z.-]+)?$/i.test(version)) {
  console.error("Give a version, as in: deno task version 1.2.3");
  process.exit(2);
}

function rewrite(path: string, old: RegExp): void {
  const url = new URL(`../${path}`, import.meta.url);
  writeFileSync(url, readFileSync(url, "utf8").replace(old, version));
}

for (
  const path of [
    ...root.workspace.map((it) => `${it}/deno.json`),
    "package.json",
  ]
) {
  rewrite(path, /(?<="version": ")[^"]+/);
}
rewrite("docs/getting-started.md", /(?<=jsr:@safeql\/\w+@\^)[^"]+/g);
