import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { installOnce } from "./install_once.ts";
import { freePort, OWNER, type PostgresServer } from "./postgres_server.ts";

function onPath(program: string): string | undefined {
  return [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"]
    .map((folder) => join(folder, program)).find(existsSync);
}

/** conda-forge and npm have no build of it. */
export const HAS_PGBOUNCER = !!(onPath("pgbouncer") ?? onPath("apt-get"));

/** The shell stops it when its stdin closes, which also happens when the test process is killed. */
const SUPERVISOR = `exec 3<&0; "$@" & pooler=$!
( read -r _ <&3; kill -KILL $pooler ) >/dev/null 2>&1 &
wait $pooler`;

/** A real PgBouncer on a free loopback port, in front of a test's own server. */
export class PgBouncer {
  private constructor(
    private readonly server: PostgresServer,
    private readonly port: number,
    private readonly child: ChildProcess,
  ) {}

  /** `settings` are those of `pgbouncer.ini`. */
  static async start(
    server: PostgresServer,
    settings: Record<string, string | number>,
  ): Promise<PgBouncer> {
    const { program, libraries } = binary();
    const port = await freePort();
    const [config, users] = [`${port}.ini`, "users.txt"]
      .map((name) => join(server.dir, name));
    writeFileSync(users, '"postgres" ""\n');
    writeFileSync(
      config,
      [
        `[databases]\n* = host=127.0.0.1 port=${server.port}\n[pgbouncer]`,
        ...Object.entries({
          listen_addr: "127.0.0.1",
          listen_port: port,
          unix_socket_dir: "",
          auth_type: "trust",
          auth_file: users,
          ...settings,
        }).map((pair) => pair.join(" = ")),
        "",
      ].join("\n"),
    );
    const child = spawn("sh", ["-c", SUPERVISOR, "sh", program, config], {
      ...OWNER,
      cwd: server.dir,
      env: { LD_LIBRARY_PATH: libraries },
      stdio: ["pipe", "ignore", "pipe"],
    });
    await new Promise<void>((resolve, reject) => {
      let log = "";
      child.stderr!.on("data", (text) => {
        if ((log += text).includes("process up")) resolve();
      }).on("end", () => reject(new Error(`PgBouncer stopped:\n${log}`)));
    });
    return new PgBouncer(server, port, child);
  }

  /** The same URL, through the pooler. */
  url(serverUrl: string): string {
    return serverUrl.replace(`:${this.server.port}/`, `:${this.port}/`);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const closed = once(this.child, "close");
    this.child.stdin!.end();
    await closed;
  }
}

function binary(): { program: string; libraries: string } {
  const program = onPath("pgbouncer");
  if (program) return { program, libraries: "" };
  const root = join(installOnce("apt pgbouncer", unpackFromApt), "root");
  const lib = join(root, "usr/lib");
  return {
    program: join(root, "usr/sbin/pgbouncer"),
    libraries: readdirSync(lib).map((name) => join(lib, name)).join(":"),
  };
}

/** With lists of its own, so that it needs no rights and installs nothing on the machine. */
function unpackFromApt(staging: string): void {
  const run = (program: string, ...args: string[]): string =>
    execFileSync(program, args, { cwd: staging, stdio: "pipe" }).toString();
  mkdirSync(join(staging, "lists/partial"), { recursive: true });
  const own = [
    ...["-o", `Dir::State::Lists=${join(staging, "lists")}`],
    ...["-o", `Dir::Cache=${staging}`],
  ];
  run("apt-get", ...own, "update");
  const libraries = run("apt-cache", ...own, "depends", "pgbouncer")
    .match(/\blib(?:c-?ares|event)\S*/g) ?? [];
  run("apt-get", ...own, "download", "pgbouncer", ...libraries);
  for (const name of readdirSync(staging)) {
    if (name.endsWith(".deb")) run("dpkg-deb", "--extract", name, "root");
  }
}
