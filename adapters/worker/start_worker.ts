import process from "node:process";
import { type FromWorker, type ToWorker, WORKER_NAME } from "./protocol.ts";

/** The engines' thread. It never keeps the process alive. */
export interface WorkerHandle {
  post(message: ToWorker): void;
  terminate(): unknown;
}

interface Listeners {
  onMessage(message: FromWorker): void;
  onDeath(cause: string): void;
}

/** Starts a web worker on Deno, where only that kind loads from a registry's URL, and a Node worker elsewhere. */
export function startWorker(url: string, listeners: Listeners): WorkerHandle {
  if (process.versions.deno) {
    const worker = new Worker(url, {
      name: WORKER_NAME,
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
  // The host's own flags and loaders are not for it.
  const worker = new threads.Worker(new URL(url), {
    workerData: WORKER_NAME,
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
    terminate: () => worker.terminate(),
  };
}
