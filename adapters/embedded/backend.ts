import {
  DATA_PATH,
  type DataFolder,
  mountDataFolder,
  readDataFolder,
} from "./data_folder.ts";
import { PastDeadline, untilDeadline } from "./deadline.ts";
import type { PostgresModule } from "./emscripten.ts";
import type { MoreExtensions } from "./extensions.ts";
import { createInstance } from "./instance.ts";
import { queryRequest, readReply, type Reply } from "../postgres/wire.ts";

/** Settings for a database that has one user and nothing to keep. */
const SERVER_SETTINGS: string[] = [
  "shared_buffers=4MB",
  "wal_buffers=64kB",
  "max_connections=1",
  "superuser_reserved_connections=0",
  "autovacuum_worker_slots=1",
  "max_worker_processes=0",
  "max_parallel_workers=0",
  "max_parallel_workers_per_gather=0",
  "max_parallel_maintenance_workers=0",
  "max_locks_per_transaction=8192",
  "max_wal_senders=0",
  "wal_level=minimal",
  "full_page_writes=off",
  "min_wal_size=2MB",
  "max_wal_size=8MB",
  "io_method=sync",
  "fsync=off",
  "wal_recycle=off",
  "jit=off",
  "log_checkpoints=off",
  "log_min_messages=fatal",
  "log_min_error_statement=panic",
  "debug_pretty_print=off",
].flatMap((setting) => ["-c", setting]);

/** How PGlite's Postgres leaves `main` with the session open, and unwinds after an ERROR. */
const [EXIT_ALIVE, EXIT_ON_ERROR] = [99, 100];
const [STARTUP, TERMINATE] = [0, "X".charCodeAt(0)];

/** Room for most replies. A larger one gets more, for as long as it takes. */
const OUTPUT_BYTES = 256 * 1024;

/** A fresh log segment holds only the last checkpoint. The rest is zeros, which Postgres does not miss. */
const SHUTDOWN_LOG_BYTES = 64 * 1024;
const REMADE_AT_START = /^pg_wal\/|\/pg_internal\.init$/;

/** Postgres crashed or exited. Its data folder is as a crash would leave it on disk. */
export class BackendDied extends Error {
  override name = "BackendDied";

  /** `output` is what it sent first, which may hold a FATAL error. */
  constructor(cause: unknown, output: Uint8Array) {
    super(lastError(output) ?? describeCrash(cause));
  }
}

function describeCrash(cause: unknown): string {
  if (cause instanceof PastDeadline) return "it passed the time limit";
  if (cause instanceof RangeError) return "it ran out of stack or memory";
  // A library that cannot be linked, or a program that cannot be run.
  return cause instanceof Error && !(cause instanceof WebAssembly.RuntimeError)
    ? "it lacks a feature that is needed"
    : "it crashed";
}

function lastError(output: Uint8Array): string | undefined {
  try {
    return readReply(output).failure?.message;
  } catch {
    // It died in the middle of a message.
    return undefined;
  }
}

/**
 * One Postgres process, spoken to in the wire protocol. PGlite only loads it: its own loop parses
 * every reply twice, and hides a crash by carrying on with broken memory.
 */
export class Backend {
  readonly #module: PostgresModule;
  #input: Uint8Array = new Uint8Array();
  #output: Uint8Array = new Uint8Array(OUTPUT_BYTES);
  #written = 0;

  private constructor(module: PostgresModule) {
    this.#module = module;
    const read = (pointer: number, most: number): number => {
      const bytes = this.#input.subarray(0, most);
      module.HEAPU8.set(bytes, pointer);
      this.#input = this.#input.subarray(bytes.length);
      return bytes.length;
    };
    const write = (pointer: number, length: number): number => {
      if (this.#written + length > this.#output.length) {
        const larger = new Uint8Array(2 * (this.#written + length));
        larger.set(this.#output);
        this.#output = larger;
      }
      const bytes = module.HEAPU8.subarray(pointer, pointer + length);
      this.#output.set(bytes, this.#written);
      this.#written += length;
      return length;
    };
    module._pgl_set_rw_cbs(
      module.addFunction(read, "ipi"),
      module.addFunction(write, "ipi"),
    );
  }

  /** Starts Postgres on `folder`, which it takes over. */
  static async start(
    folder: DataFolder,
    more?: MoreExtensions,
  ): Promise<Backend> {
    const { module, log } = await createInstance(folder, more);
    const backend = new Backend(module);
    mountDataFolder(module, folder);
    module._pgl_setPGliteActive(1);
    const status = module.callMain([
      ...["--single", "-j", "-c", "exit_on_error=off", ...SERVER_SETTINGS],
      ...["-D", DATA_PATH, "postgres"],
    ]);
    if (status !== EXIT_ALIVE) {
      backend.stop();
      throw new Error(`The embedded Postgres did not start: ${log.join(" ")}`);
    }
    module._pgl_startPGlite();
    return backend;
  }

  /** Sends whole messages and returns all that they caused. Throws `BackendDied`. */
  exchange(request: Uint8Array): Uint8Array {
    return this.#outputOf(() => untilDeadline(() => this.#feed(request)));
  }

  /** As `exchange`, for messages that execute nothing. They end by themselves, and are too many to time. */
  describe(request: Uint8Array): Uint8Array {
    return this.#outputOf(() => this.#feed(request));
  }

  /** Runs a simple query. An SQL error is in the reply. Throws `BackendDied`. */
  query(sql: string, copyData?: string): Reply {
    return readReply(this.exchange(queryRequest(sql, copyData)));
  }

  #feed(request: Uint8Array): void {
    const module = this.#module;
    this.#input = request;
    if (request[0] === STARTUP) {
      module._ProcessStartupPacket(module._pgl_getMyProcPort(), true, true);
      module._pgl_sendConnData();
    } else if (request[0] !== TERMINATE) {
      while (this.#input.length || module._pq_buffer_remaining_data()) {
        this.#readMessage();
      }
      module._PostgresSendReadyForQueryIfNecessary();
    }
    module._pgl_pq_flush();
  }

  #outputOf(work: () => void): Uint8Array {
    try {
      work();
    } catch (error) {
      throw new BackendDied(error, this.#takeOutput());
    }
    return this.#takeOutput();
  }

  #takeOutput(): Uint8Array {
    const output = this.#output.slice(0, this.#written);
    this.#written = 0;
    if (this.#output.length > OUTPUT_BYTES) {
      this.#output = new Uint8Array(OUTPUT_BYTES);
    }
    return output;
  }

  #readMessage(): void {
    const stack = this.#module.stackSave();
    try {
      this.#module._PostgresMainLoopOnce();
    } catch (error) {
      if ((error as { status?: number })?.status !== EXIT_ON_ERROR) throw error;
      this.#module.stackRestore(stack);
      this.#module._PostgresMainLongJmp();
    }
  }

  /** The live data folder. It can be read after a crash too. */
  dataFolder(): DataFolder {
    return readDataFolder(this.#module);
  }

  /**
   * Shuts down cleanly and returns the data folder, which the next start need not recover. Its
   * write-ahead log is one fresh segment, so it holds no trace of past statements.
   */
  shutDown(): DataFolder {
    this.query("select pg_catalog.pg_switch_wal()");
    const { rows: [[segment]] } = this.query(
      "select pg_catalog.pg_walfile_name(pg_catalog.pg_current_wal_insert_lsn())",
    );
    this.#module._pgl_setPGliteActive(0);
    this.#module._pgl_run_atexit_funcs();
    const folder = this.dataFolder();
    this.stop();
    for (const [path, bytes] of folder) {
      if (path === `pg_wal/${segment}`) {
        folder.set(path, bytes!.subarray(0, SHUTDOWN_LOG_BYTES));
      } else if (bytes && REMADE_AT_START.test(path)) folder.delete(path);
    }
    return folder;
  }

  /** Ends the process at once, with its timers, so that nothing keeps it in memory. */
  stop(): void {
    try {
      this.#module._emscripten_force_exit(0);
    } catch {
      // Emscripten leaves by throwing.
    }
  }
}
