import type { Activity, Reply } from "./protocol.ts";

// Slots of the header.
const [CHUNK_LENGTH, MORE, ACTIVITY_LENGTH, CALL_ID] = [0, 1, 2, 3];
const HEADER_BYTES = 32;
const ACTIVITY_BYTES = 16 * 1024;
const CHUNK_BYTES = 512 * 1024;

/** Memory that both threads see, for when one of them cannot take messages: it is blocked, or stuck in the engine. */
export class SharedChannel {
  readonly #header: Int32Array;
  readonly #deadline: BigInt64Array;
  readonly #activity: Uint8Array;
  readonly #chunk: Uint8Array;

  constructor(
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(
      HEADER_BYTES + ACTIVITY_BYTES + CHUNK_BYTES,
    ),
  ) {
    this.#header = new Int32Array(memory, 0, 4);
    this.#deadline = new BigInt64Array(memory, 16, 1);
    this.#activity = new Uint8Array(memory, HEADER_BYTES, ACTIVITY_BYTES);
    this.#chunk = new Uint8Array(memory, HEADER_BYTES + ACTIVITY_BYTES);
  }

  /** Says what is being done for a call, and by when. */
  begin(
    callId: number,
    activity: Activity,
    deadline: number = Date.now() + activity.seconds * 1000,
  ): void {
    Atomics.store(this.#deadline, 0, 0n);
    const bytes = new TextEncoder().encode(JSON.stringify(activity));
    this.#activity.set(bytes);
    Atomics.store(this.#header, ACTIVITY_LENGTH, bytes.length);
    Atomics.store(this.#header, CALL_ID, callId);
    Atomics.store(this.#deadline, 0, BigInt(Math.ceil(deadline)));
  }

  /** Says that nothing is being done. */
  rest(): void {
    Atomics.store(this.#deadline, 0, 0n);
  }

  /** When what is being done must end. */
  get deadline(): number | undefined {
    return Number(Atomics.load(this.#deadline, 0)) || undefined;
  }

  get overdue(): boolean {
    return Date.now() > (this.deadline ?? Infinity);
  }

  /** The last thing begun. */
  get current(): { callId: number; activity: Activity } {
    const bytes = this.#activity.slice(
      0,
      Atomics.load(this.#header, ACTIVITY_LENGTH),
    );
    return {
      callId: Atomics.load(this.#header, CALL_ID),
      activity: JSON.parse(new TextDecoder().decode(bytes)),
    };
  }

  /** Hands a reply to the blocked thread, a chunk at a time. */
  send(reply: Reply): void {
    const bytes = new TextEncoder().encode(JSON.stringify(reply));
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const chunk = bytes.subarray(at, at + CHUNK_BYTES);
      const more = at + CHUNK_BYTES < bytes.length;
      this.#chunk.set(chunk);
      Atomics.store(this.#header, MORE, Number(more));
      Atomics.store(this.#header, CHUNK_LENGTH, chunk.length);
      Atomics.notify(this.#header, CHUNK_LENGTH);
      while (more && Atomics.load(this.#header, CHUNK_LENGTH) !== 0) {
        Atomics.wait(this.#header, CHUNK_LENGTH, chunk.length);
      }
    }
  }

  /** Blocks until a whole reply has come. Gives nothing if the worker's deadline passes first. */
  receive(): Reply | undefined {
    const decoder = new TextDecoder();
    let text = "";
    for (let more = true; more;) {
      while (Atomics.load(this.#header, CHUNK_LENGTH) === 0) {
        if (this.overdue) return undefined;
        Atomics.wait(this.#header, CHUNK_LENGTH, 0, 200);
      }
      more = Atomics.load(this.#header, MORE) === 1;
      text += decoder.decode(
        this.#chunk.slice(0, Atomics.load(this.#header, CHUNK_LENGTH)),
        { stream: more },
      );
      Atomics.store(this.#header, CHUNK_LENGTH, 0);
      Atomics.notify(this.#header, CHUNK_LENGTH);
    }
    return JSON.parse(text);
  }
}
