import { type EngineSpec, isOnServer } from "@safeql/core/internal/describe";
import type { Call, Reply, WorkerSettings } from "./protocol.ts";
import { SharedChannel } from "./shared_channel.ts";
import { startWorker, type WorkerHandle } from "./start_worker.ts";

const START_SECONDS = 120;

/** The main thread's side of the worker: started on the first call, and replaced if it dies or overruns. */
export class EngineWorker {
  #running?: {
    handle: WorkerHandle;
    channel: SharedChannel;
    holdsServer?: boolean;
  };
  readonly #pending = new Map<
    number,
    { call: Call; resolve(reply: Reply): void }
  >();
  #lastId = 0;
  /** Also what keeps the process alive while a call is pending. */
  #watchdog?: ReturnType<typeof setInterval>;

  /** The module at `url` calls `serveEngines`. */
  constructor(
    private readonly url: string,
    private readonly settings: WorkerSettings,
  ) {}

  /** Sends the call at once, so that the worker is busy while this thread goes on. */
  call(call: Call): Promise<Reply> {
    return new Promise((resolve) => {
      const id = this.#post(call, false);
      this.#pending.set(id, { call, resolve });
      this.#watchdog ??= setInterval(
        () => this.#running?.channel.overdue && this.#abandon(),
        200,
      );
    });
  }

  /** Sends a call whose reply nobody needs. */
  notify(call: Call): void {
    this.#post(call, false);
  }

  callSync(call: Call): Reply {
    this.#post(call, true);
    const { channel } = this.#running!;
    const reply = channel.receive();
    if (reply) return reply;
    this.#terminate();
    return { stopped: channel.current.activity };
  }

  /** Gives back what is held on servers, and ends the thread. */
  async close(): Promise<void> {
    if (this.#running?.holdsServer) await this.call({ do: "close" });
    for (const id of this.#pending.keys()) {
      const stopped = this.#running!.channel.current.activity;
      this.#settle(id, { stopped, cause: "it was closed" });
    }
    await this.#terminate();
  }

  /** Closes one engine on a server, or all, and blocks meanwhile: a shadow database is dropped as its engine closes. */
  releaseSync(spec?: EngineSpec): void {
    if (this.#running?.holdsServer) this.callSync({ do: "close", spec });
  }

  #terminate(): unknown {
    const running = this.#running;
    this.#running = undefined;
    return running?.handle.terminate();
  }

  #post(call: Call, blocking: boolean): number {
    const id = ++this.#lastId;
    if (!this.#running) {
      const channel = new SharedChannel();
      channel.begin(id, { stage: "start", seconds: START_SECONDS });
      const handle = startWorker(this.url, {
        onMessage: ({ id, reply }) => this.#settle(id, reply),
        onDeath: (cause) =>
          this.#running?.handle === handle && this.#abandon(cause),
      });
      handle.post({ memory: channel.memory, settings: this.settings });
      this.#running = { handle, channel };
    }
    this.#running.holdsServer ||= call.spec && isOnServer(call.spec.source);
    this.#running.handle.post({ id, call, blocking });
    return id;
  }

  #settle(id: number, reply: Reply): void {
    this.#pending.get(id)?.resolve(reply);
    this.#pending.delete(id);
    if (this.#pending.size > 0) return;
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
  }

  /** Fails the call that the worker was on, with all that need the same schema, and sends the rest to a new one. */
  #abandon(cause?: string): void {
    const { callId, activity } = this.#running!.channel.current;
    this.#terminate();
    const pending = [...this.#pending];
    const spec = JSON.stringify(
      (this.#pending.get(callId) ?? pending[0]?.[1])?.call.spec,
    );
    for (const [id, { call, resolve }] of pending) {
      const doomed = activity.stage === "queries"
        ? id === callId
        : JSON.stringify(call.spec) === spec;
      if (doomed) this.#settle(id, { stopped: activity, cause });
      else {
        this.#pending.delete(id);
        this.call(call).then(resolve);
      }
    }
  }
}
