import type {
  DescribeRequest,
  EngineSpec,
  FilePlace,
} from "@safeql/core/internal/describe";

/** What the main thread asks of the worker. */
export type Call =
  | { do: "close"; spec?: EngineSpec }
  | EngineAddress & { do: "open" | "relations" }
  | EngineAddress & { do: "describe"; requests: DescribeRequest[] };

export interface EngineAddress {
  spec: EngineSpec;
  /** An engine that is open on another version of the schema is replaced. */
  version: string;
  /** A failure to open is repeated for as long as this stays the same. */
  attempt: number;
}

export type Reply =
  | { result: unknown; notice?: string }
  /** The engine's `SetupError`. */
  | { failure: { message: string; place?: FilePlace; plugin?: string } }
  /** Our own bug, with its stack. */
  | { crash: string }
  /** Given by the main thread for a worker that it had to stop, or that died. */
  | { stopped: Activity; cause?: string };

/** What the worker is busy with. */
export interface Activity {
  stage: "start" | "schema" | "queries";
  place?: FilePlace;
  /** The time allowed. */
  seconds: number;
}

export interface WorkerSettings {
  /** Whether the embedded engine may keep the migrated state in the user's cache. */
  cacheSchema: boolean;
  limits: {
    migrationSeconds: number;
    migrationStepSeconds: number;
    describeSeconds: number;
  };
}

export type ToWorker =
  | { memory: SharedArrayBuffer; settings: WorkerSettings }
  /** A `blocking` caller reads the reply from shared memory, since its event loop is not running. */
  | { id: number; call: Call; blocking: boolean };

export interface FromWorker {
  id: number;
  reply: Reply;
}

/** Tells the worker's entry point that it is not merely being imported. */
export const WORKER_NAME = "safeql-engines";
