import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FolderFile } from "./list_programs.ts";
import { MIGRATIONS_KEY } from "./runner/protocol.ts";

/**
 * Fills a folder with a file of the same name for each migration, which hands over what the runner has
 * loaded. So a tool lists, orders and loads them by its own rules, and never meets TypeScript.
 */
export function stageFolder(files: FolderFile[], root: string): string {
  const staged = join(root, "migrations");
  writeFileSync(join(root, "package.json"), '{ "type": "commonjs" }');
  let index = 0;
  for (const { name, path, script } of files) {
    mkdirSync(dirname(join(staged, name)), { recursive: true });
    if (script === undefined) copyFileSync(path, join(staged, name));
    else {
      writeFileSync(
        join(staged, name.replace(/\w+$/, "js")),
        handOver(index++),
      );
    }
  }
  return staged;
}

/** An `import` sees only the names that are assigned in so many words. The function is for a tool that calls the default export. */
function handOver(index: number): string {
  return `const migration = globalThis.${MIGRATIONS_KEY}[${index}];
module.exports = (...args) => migration.up(...args);
module.exports.up = migration.up;
module.exports.down = migration.down;
module.exports.config = migration.config;
module.exports.shorthands = migration.shorthands;
`;
}
