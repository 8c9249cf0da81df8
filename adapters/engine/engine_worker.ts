import type { Call, Reply, WorkerSettings } from "./protocol.ts";
import { SharedChannel } from "./shared_channel.ts";
import { startWorker, type WorkerHandle } from "./start_worker.ts";

const START_SECONDS = 120;

/** The main thread's side of the worker: started on the first call, and replaced if it dies or overruns. */
export class EngineWorker {
  #running?: { handle: WorkerHandle; channel: SharedChannel };
  readonly #pending = new Map<
    number,
    { call: Call; resolve(reply: Reply): void }
  >();
  #ahead?: (reply: Reply) => void;
  #lastId = 0;
  /** Also what keeps the process alive while a call is pending. */
  #watchdog?: ReturnType<typeof setInterval>;

  constructor(private readonly settings: WorkerSettings) {}

  get started(): boolean {
    return this.#running !== undefined;
  }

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
    this.collect();
    this.#post(call, true);
    return this.#receive();
  }

  /** Sends a blocking call, and puts off the blocking: `use` gets the reply at the next `collect`. */
  callAhead(call: Call, use: (reply: Reply) => void): void {
    this.collect();
    this.#post(call, true);
    this.#ahead = use;
  }

  get isAhead(): boolean {
    return this.#ahead !== undefined;
  }

  /** Blocks until the call that was sent ahead, if any, has its reply. */
  collect(): void {
    const use = this.#ahead;
    this.#ahead = undefined;
    use?.(this.#receive());
  }

  terminate(): void {
    const running = this.#running;
    this.#running = this.#ahead = undefined;
    running?.handle.terminate();
  }

  #receive(): Reply {
    const { channel } = this.#running!;
    const reply = channel.receive();
    if (reply) return reply;
    this.terminate();
    return { stopped: channel.current.activity };
  }

  #post(call: Call, blocking: boolean): number {
    const id = ++this.#lastId;
    if (!this.#running) {
      const channel = new SharedChannel();
      channel.begin(id, { stage: "start", seconds: START_SECONDS });
      const handle = startWorker({
        onMessage: ({ id, reply }) => this.#settle(id, reply),
        onDeath: (cause) =>
          this.#running?.handle === handle && this.#abandon(cause),
      });
      handle.post({ memory: channel.memory, settings: this.settings });
      this.#running = { handle, channel };
    }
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
    this.terminate();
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
