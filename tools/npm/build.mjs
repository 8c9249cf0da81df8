// Builds the npm package `safeql` into dist/, and `@safeql/client` into dist/client/.
// It needs only Node and npm, and `npm pack` runs it.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, bundleClient } from "./bundle.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { CLIENT, ENTRY_POINTS } from "./entry_points.mjs";
import { clientManifest } from "./manifest.mjs";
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
  const ts = tools.load("typescript");
  writeDeclarations(ts, ENTRY_POINTS, external, dist);

  const client = join(dist, "client");
  await bundleClient(tools, join(client, "dist"));
  writeDeclarations(ts, [CLIENT], [], join(client, "dist"));
  writeFileSync(
    join(client, "package.json"),
    JSON.stringify(clientManifest(), null, 2),
  );
  copyFileSync(join(ROOT, "client/README.md"), join(client, "README.md"));
  copyFileSync(join(ROOT, "LICENSE"), join(client, "LICENSE"));
} finally {
  tools.remove();
}
