// Imported first, so that the engine loads while ESLint loads its parser.
import process from "node:process";
import { headStart } from "@safeql/adapters/internal/head_start";

// The npm package's main module is also imported for `defineConfig`.
if (!process.versions.deno && /eslint[^\\/]*$/i.test(process.argv[1] ?? "")) {
  headStart(process.cwd());
}
