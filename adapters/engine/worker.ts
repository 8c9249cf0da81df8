// The entry point of the engines' thread. It imports little, so that a failure to load an engine is a reply.
import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import { followDeadline } from "../embedded/deadline.ts";
import { EnginePool, loadEmbedded } from "./engine_pool.ts";
import type { FromWorker, Reply, ToWorker } from "./protocol.ts";
import { SharedChannel } from "./shared_channel.ts";

const port =
  (process.versions.deno
    ? globalThis
    : process.getBuiltinModule("node:worker_threads")
      .parentPort) as unknown as {
      addEventListener(
        type: "message",
        listener: (event: { data: ToWorker }) => void,
      ): void;
      postMessage(message: FromWorker): void;
    };

// A lost socket or a dead engine also fails the call that needed it, which is where it is reported.
// Left unhandled, it would end this thread while the main one is blocked on it.
if (process.versions.deno) {
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, (event) => event.preventDefault());
  }
} else {
  process.on("uncaughtException", () => {});
}

let channel: SharedChannel;
let pool: EnginePool;
let queue = Promise.resolve();

port.addEventListener("message", ({ data }) => {
  // Whoever needs the engine meets the failure again.
  if ("preload" in data) return void loadEmbedded().catch(() => {});
  if ("memory" in data) {
    channel = new SharedChannel(data.memory);
    followDeadline(() => channel.deadline);
    pool = new EnginePool(data.settings);
    return;
  }
  queue = queue.then(async () => {
    const reply = await pool.answer(
      data.call,
      (activity, deadline) => channel.begin(data.id, activity, deadline),
    )
      .then(
        (result): Reply => ({ result, notice: pool.noticeOf(data.call) }),
        toReply,
      );
    channel.rest();
    if (data.blocking) channel.send(reply);
    else port.postMessage({ id: data.id, reply });
  });
});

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
