import process from "node:process";
import type { FromWorker, ToWorker } from "./protocol.ts";

/** The engines' thread. It never keeps the process alive. */
export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): void;
}

interface Listeners {
  onMessage(message: FromWorker): void;
  onDeath(cause: string): void;
}

let spare: { handle: WorkerHandle; listeners: Listeners } | undefined;

/** Starts a worker on loading the embedded Postgres. The next `startWorker` takes it over. */
export function startSpareWorker(): void {
  if (spare) return;
  const listeners = { onMessage: () => {}, onDeath: () => spare = undefined };
  spare = { handle: startThread(listeners), listeners };
  spare.handle.post({ preload: true });
}

export function startWorker(listeners: Listeners): WorkerHandle {
  const taken = spare;
  spare = undefined;
  if (!taken) return startThread(listeners);
  Object.assign(taken.listeners, listeners);
  return taken.handle;
}

/** Starts a web worker on Deno, where only that kind loads from a registry's URL, and a Node worker elsewhere. */
function startThread(listeners: Listeners): WorkerHandle {
  if (process.versions.deno) {
    const worker = new Worker(import.meta.resolve("./worker.ts"), {
      type: "module",
    });
    worker.onmessage = (event) => listeners.onMessage(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      listeners.onDeath(event.message);
    };
    return {
      post: (message) => worker.postMessage(message),
      terminate: () => worker.terminate(),
    };
  }
  const threads = process.getBuiltinModule("node:worker_threads");
  // The npm build puts the compiled worker beside this code. The host's own flags and loaders are not for it.
  const worker = new threads.Worker(new URL("./worker.js", import.meta.url), {
    execArgv: ["--disable-warning=ExperimentalWarning"],
  });
  worker.on("message", (message: FromWorker) => listeners.onMessage(message))
    .on("error", (error: Error) => listeners.onDeath(error.message))
    .on(
      "exit",
      (code: number) => listeners.onDeath(`it exited with code ${code}`),
    )
    .unref();
  return {
    post: (message) => worker.postMessage(message),
    terminate: () => void worker.terminate(),
  };
}
