import process from "node:process";
import type { FromWorker, ToWorker } from "./protocol.ts";

/** The engines' thread. It never keeps the process alive. */
export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

/** Starts a web worker on Deno, where only that kind loads from a registry's URL, and a Node worker elsewhere. */
export function startWorker(
  onMessage: (message: FromWorker) => void,
  onDeath: (cause: string) => void,
): WorkerHandle {
  if (process.versions.deno) {
    const worker = new Worker(import.meta.resolve("./worker.ts"), {
      type: "module",
    });
    worker.onmessage = (event) => onMessage(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message);
    };
    return {
      post: (message) => worker.postMessage(message),
      terminate: () => worker.terminate(),
    };
  }
  const threads = process.getBuiltinModule("node:worker_threads");
  // Optimising all of Postgres that gets warm takes more of the processor than a run ever wins back.
  process.getBuiltinModule("node:v8")
    .setFlagsFromString("--wasm-tiering-budget=200000000");
  // The npm build puts the compiled worker beside this code. The host's own flags and loaders are not for it.
  const worker = new threads.Worker(new URL("./worker.js", import.meta.url), {
    execArgv: ["--disable-warning=ExperimentalWarning"],
  });
  worker.on("message", onMessage).on(
    "error",
    (error: Error) => onDeath(error.message),
  );
  worker.on("exit", (code: number) => onDeath(`it exited with code ${code}`))
    .unref();
  return {
    post: (message) => worker.postMessage(message),
    terminate: () => void worker.terminate(),
  };
}
