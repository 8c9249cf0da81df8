// Run by Bun, in the folder that has expo-sqlite: makes the job's calls on its web build, and prints the result as JSON.
// The package's entry needs Expo, so this joins its own handling of arguments to its own worker, as `getAllAsync` does.
import { plugin } from "bun";
import { resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { makeCalls } from "../sqlite_calls.ts";
import type { Job } from "./run_job.ts";

const job: Job = JSON.parse(process.argv[2]);
const inPackage = (path: string) => resolve("node_modules/expo-sqlite", path);

plugin({
  name: "no browser storage",
  setup(build: { onLoad(files: object, load: () => object): void }) {
    build.onLoad({ filter: /AccessHandlePoolVFS\.js$/ }, () => ({
      contents:
        'export { MemoryVFS as AccessHandlePoolVFS } from "./MemoryVFS.js";',
      loader: "js",
    }));
  },
});

type Reply = { result: Record<string, unknown>; error?: string };
let reply: Reply;
Object.assign(globalThis, { postMessage: (it: Reply) => reply = it });
await import(inPackage("web/worker.ts"));
const { composeRow, normalizeParams } = await import(
  inPackage("src/paramUtils.ts")
);
const onMessage = Reflect.get(globalThis, "onmessage");
// A listener would keep Bun running.
Reflect.set(globalThis, "onmessage", null);

const wasmURL = pathToFileURL(inPackage("web/wa-sqlite/wa-sqlite.wasm")).href;
await onMessage({ data: { type: "configure", data: { wasmURL } } });

async function ask(type: string, data: object): Promise<Reply["result"]> {
  const ids = { nativeDatabaseId: 0, nativeStatementId: 0 };
  await onMessage({
    data: structuredClone({ type, data: { ...ids, ...data } }),
  });
  if (reply.error) throw new Error(reply.error);
  return reply.result;
}

await ask("open", { databasePath: ":memory:", options: {} });
const runs = await makeCalls(job.calls!, [async (source, args) => {
  await ask("prepare", { source });
  const [bindParams, bindBlobParams, shouldPassAsArray] = normalizeParams(
    ...args,
  );
  const { firstRowValues } = await ask("run", {
    bindParams,
    bindBlobParams,
    shouldPassAsArray,
  });
  return [composeRow(await ask("getColumnNames", {}), firstRowValues)];
}]);
console.log(JSON.stringify(runs));
