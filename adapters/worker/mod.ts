export { EngineWorker } from "./engine_worker.ts";
export type { Call, EngineAddress, Reply, WorkerSettings } from "./protocol.ts";
export { serveEngines } from "./serve_engines.ts";
