import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import { followDeadline } from "../embedded/deadline.ts";
import { EnginePool, type OpenEngine } from "./engine_pool.ts";
import {
  type FromWorker,
  type Reply,
  type ToWorker,
  WORKER_NAME,
} from "./protocol.ts";
import { SharedChannel } from "./shared_channel.ts";

interface Port {
  addEventListener(
    type: "message",
    listener: (event: { data: ToWorker }) => void,
  ): void;
  postMessage(message: FromWorker): void;
}

/** In the thread that an `EngineWorker` started, answers its calls. In any other thread it does nothing. */
export function serveEngines(openEngine: OpenEngine): void {
  const port = portOfWorker();
  if (!port) return;
  // A lost socket or a dead engine also fails the call that needed it, which is where it is reported.
  // Left unhandled, it would end this thread while the main one is blocked on it.
  if (process.versions.deno) {
    for (const type of ["error", "unhandledrejection"]) {
      addEventListener(type, (event) => event.preventDefault());
    }
  } else process.on("uncaughtException", () => {});

  let channel: SharedChannel;
  let pool: EnginePool;
  let queue = Promise.resolve();
  port.addEventListener("message", ({ data }) => {
    if ("memory" in data) {
      channel = new SharedChannel(data.memory);
      followDeadline(() => channel.deadline);
      pool = new EnginePool(data.settings, openEngine);
      return;
    }
    queue = queue.then(async () => {
      const reply = await pool.answer(
        data.call,
        (activity, deadline) => channel.begin(data.id, activity, deadline),
      ).then(
        (result): Reply => ({ result, notice: pool.noticeOf(data.call) }),
        toReply,
      );
      channel.rest();
      if (data.blocking) channel.send(reply);
      else port.postMessage({ id: data.id, reply });
    });
  });
}

function portOfWorker(): Port | undefined {
  const { workerData, parentPort } = process.versions.deno
    ? { workerData: Reflect.get(globalThis, "name"), parentPort: globalThis }
    : process.getBuiltinModule("node:worker_threads");
  return workerData === WORKER_NAME ? parentPort as unknown as Port : undefined;
}

function toReply(error: unknown): Reply {
  if (!(error instanceof SetupError)) {
    return {
      crash: error instanceof Error ? String(error.stack) : String(error),
    };
  }
  return {
    failure: {
      message: error.message,
      place: error.place,
      plugin: error.plugin,
    },
  };
}
