// Builds the npm package into dist/. It needs only Node and npm, and `npm pack` runs it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { ToolFolder } from "./tool_folder.mjs";
import { readManifest, ROOT } from "./workspace.mjs";

const { dependencies, peerDependencies } = readManifest("package.json");
const external = Object.keys({ ...dependencies, ...peerDependencies });
const dist = join(ROOT, "dist");

const tools = new ToolFolder();
try {
  tools.install(["esbuild", "typescript"]);
  rmSync(dist, { recursive: true, force: true });
  await bundle(tools, external, dist);
  writeDeclarations(tools.load("typescript"), external, dist);
} finally {
  tools.remove();
}
