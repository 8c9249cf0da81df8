import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { installOnce } from "./install_once.ts";
import { postgresBinaries, type PostgresVersion } from "./postgres_binaries.ts";

/** The oldest and the newest, unless `SAFEQL_TEST_POSTGRES` lists others. */
export const TESTED_VERSIONS = (process.env.SAFEQL_TEST_POSTGRES ?? "14,18")
  .split(",").map(Number) as PostgresVersion[];

export interface ServerOptions {
  /** Settings, as in `postgresql.conf`. */
  settings?: Record<string, string>;
  /** Files to put in the data folder, such as `pg_hba.conf` or `server.key`. */
  files?: Record<string, string>;
}

// Postgres refuses to run as root.
export const OWNER = process.getuid?.() === 0
  ? { uid: 65534, gid: 65534 }
  : undefined;

const SETTINGS = {
  listen_addresses: "127.0.0.1",
  fsync: "off",
  full_page_writes: "off",
  autovacuum: "off",
  shared_buffers: "16MB",
  dynamic_shared_memory_type: "mmap",
  jit: "off",
  timezone: "UTC",
};

// The shell stops the server when its stdin closes, which also happens when the test process is killed.
const SUPERVISOR = `
trap '' INT TERM HUP
exec 3<&0
dir=$1; shift
"$@" >>"$dir/log" 2>&1 & server=$!
( read -r order <&3; kill -QUIT $server; [ "$order" = keep ] || { sleep 1; rm -rf "$dir"; } ) >/dev/null 2>&1 &
wait $server`;

/**
 * A real Postgres on a free loopback port, with the superuser `postgres` and no password.
 *
 * ```ts ignore
 * await using server = await PostgresServer.start(18);
 * const url = await server.createDatabase("create table t (id int)");
 * ```
 */
export class PostgresServer {
  /** Holds the data, the log and the unix socket. */
  readonly dir: string = owned(mkdtempSync(join(tmpdir(), "safeql-pg-")));
  port = 0;
  #process?: ChildProcess;
  #databases = 0;

  private constructor(
    private readonly bin: string,
    private readonly settings: Record<string, string>,
  ) {}

  static async start(
    version: PostgresVersion = 18,
    options: ServerOptions = {},
  ): Promise<PostgresServer> {
    const bin = postgresBinaries(version);
    const server = new PostgresServer(bin, {
      ...SETTINGS,
      ...options.settings,
    });
    try {
      const data = join(server.dir, "data");
      execFileSync("cp", ["-Rp", initialisedData(bin), data]);
      for (const [name, text] of Object.entries(options.files ?? {})) {
        writeFileSync(join(data, name), text, { mode: 0o600 });
        owned(join(data, name));
      }
      // Another process may take the port between our probe and the server's bind.
      for (let attempt = 1;; attempt++) {
        server.port = await freePort();
        try {
          await server.resume();
          return server;
        } catch (error) {
          if (attempt === 3) throw error;
        }
      }
    } catch (error) {
      await server.stop();
      throw error;
    }
  }

  /** `user` may be `name:password`. */
  url(database = "postgres", user = "postgres"): string {
    const name = encodeURIComponent(database);
    return `postgres://${user}@127.0.0.1:${this.port}/${name}`;
  }

  /** Runs a script as the superuser, in one transaction, and gives the rows of its last statement as text. */
  async run(script: string, url = this.url()): Promise<(string | null)[][]> {
    const sql = postgres(url, { max: 1, fetch_types: false, onnotice() {} });
    try {
      const result = await sql.unsafe(script).raw();
      const rows = (result.command === undefined ? result.at(-1) : result) as
        | (Uint8Array | null)[][]
        | undefined;
      const decoder = new TextDecoder();
      return Array.from(
        rows ?? [],
        (row) => row.map((value) => value && decoder.decode(value)),
      );
    } finally {
      await sql.end({ timeout: 0 });
    }
  }

  /** Makes a new database, runs `schema` in it and gives its URL. */
  async createDatabase(schema = ""): Promise<string> {
    const name = `test_${++this.#databases}`;
    await this.run(`create database ${name}`);
    if (schema) await this.run(schema, this.url(name));
    return this.url(name);
  }

  log(): string {
    return readFileSync(join(this.dir, "log"), "utf8");
  }

  /** Shuts the server down at once, keeping its data and port for `resume`. */
  async halt(): Promise<void> {
    const child = this.#process;
    this.#process = undefined;
    if (!child) return;
    const exited = child.exitCode === null && once(child, "exit");
    child.stdin!.on("error", () => {}).end("keep\n");
    await exited;
  }

  async resume(): Promise<void> {
    const data = join(this.dir, "data");
    const pidFile = join(data, "postmaster.pid");
    const settings = Object.entries({
      ...this.settings,
      port: this.port,
      unix_socket_directories: this.dir,
    }).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
    const command = [join(this.bin, "postgres"), "-D", data, ...settings];
    const child = this.#process = spawn(
      "sh",
      ["-c", SUPERVISOR, "sh", this.dir, ...command],
      { ...OWNER, cwd: tmpdir(), stdio: ["pipe", "ignore", "ignore"] },
    );
    for (const start = Date.now(); Date.now() - start < 60_000;) {
      if (child.exitCode !== null) break;
      if (
        existsSync(pidFile) && /^ready/m.test(readFileSync(pidFile, "utf8"))
      ) {
        return;
      }
      await sleep(10);
    }
    await this.halt();
    throw new Error(`Postgres did not start:\n${this.log()}`);
  }

  async stop(): Promise<void> {
    await this.halt();
    rmSync(this.dir, { recursive: true, force: true });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}

/** The result of `initdb`, made once because copying it is several times quicker. */
function initialisedData(bin: string): string {
  const kept = installOnce(`${bin} ${process.getuid?.()}`, (staging) => {
    owned(staging);
    execFileSync(join(bin, "initdb"), [
      `--pgdata=${join(staging, "data")}`,
      "--username=postgres",
      "--auth=trust",
      "--encoding=UTF8",
      "--locale=C",
      "--wal-segsize=1",
      "--no-sync",
    ], { ...OWNER, cwd: staging, stdio: "pipe" });
  });
  return join(kept, "data");
}

/** Hands a file or folder to the user that Postgres runs as. */
function owned(path: string): string {
  if (OWNER) chownSync(path, OWNER.uid, OWNER.gid);
  return path;
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
