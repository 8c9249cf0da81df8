import { createHash, randomBytes } from "node:crypto";
import { SetupError } from "@safeql/core/internal/describe";
import { quoteIdentifier, quoteString } from "@safeql/core/internal/sql";
import { describeAddress } from "../postgres/connection_problem.ts";
import type { ServerAddress } from "../postgres/server_address.ts";
import { ServerConnection, toFailure } from "../postgres/server_connection.ts";
import { refuseSharedSession } from "./shared_session.ts";

/** A database is ours only if its comment is one of these and then its own name: a renamed one is not. */
const MARKS = {
  kept: "SafeQL shadow database, rebuilt by every run: ",
  temporary: "SafeQL shadow database, dropped when not in use: ",
};

/** The first key of our advisory locks. The second comes from the database's name. */
const LOCK_CLASS = 0x5afe91;
const NAME_BYTES = 63;
const MOST_SLOTS = 64;

interface Database {
  name: string;
  mark?: keyof typeof MARKS;
  /** Someone is connected, or another run holds its lock. */
  busy: boolean;
}

/**
 * An empty database of our own on the user's server. A run holds an advisory lock on the name while it
 * lasts, so another run at the same time takes `name_2`, and a killed run's database is known to be free.
 */
export class ShadowDatabase {
  name = "";
  #mark?: keyof typeof MARKS;

  private constructor(private readonly admin: ServerConnection) {}

  /** With `keep`, the database of that exact name stays after `close`, for its owner to look into. */
  static async create(
    server: ServerAddress,
    name: string,
    keep: boolean,
  ): Promise<ShadowDatabase> {
    const shadow = new ShadowDatabase(new ServerConnection(server));
    try {
      await refuseSharedSession(shadow.admin);
      await shadow.#sweep();
      for (let slot = 1; !shadow.#mark; slot++) {
        if (slot > MOST_SLOTS) {
          // A pool that was still growing may have hidden itself.
          await refuseSharedSession(shadow.admin);
          throw new SetupError(
            `Cannot get a shadow database at ${
              describeAddress(server)
            }: "${name}" and the ${
              MOST_SLOTS - 1
            } names after it are in use or locked. Try again when other runs are done, or set another databaseName.`,
          );
        }
        const suffix = slot === 1 ? "" : `_${slot}`;
        const candidate = clip(name, NAME_BYTES - suffix.length) + suffix;
        const named = keep && slot === 1;
        if (await shadow.#claim(candidate, named)) {
          await shadow.#make(candidate, named ? "kept" : "temporary");
        }
      }
      return shadow;
    } catch (error) {
      await shadow.admin.close();
      throw error;
    }
  }

  /** Waits for `work`, which may rightly take long, for as long as the server answers. */
  async whileAlive(work: (over: AbortSignal) => Promise<void>): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const over = new AbortController();
    const lost = new Promise<never>((_, reject) => {
      const ping = (): void => {
        if (over.signal.aborted) return;
        timer = setTimeout(
          () => this.admin.query("select 1").then(ping, reject),
          500,
        );
      };
      ping();
    });
    try {
      await Promise.race([work(over.signal), lost]);
    } finally {
      over.abort();
      clearTimeout(timer);
    }
  }

  /** Puts the mark back, in case a migration has commented on the database. */
  async restoreMark(): Promise<void> {
    await this.admin.query(comment(this.name, MARKS[this.#mark!] + this.name));
  }

  /** Never fails: what cannot be dropped now is swept by a later run. */
  async close(): Promise<void> {
    // If the server is silent, the caller has waited for it once already.
    const timer = setTimeout(() => this.admin.sql.end({ timeout: 0 }), 1500);
    try {
      const database = this.#mark === "temporary" &&
        await this.#stillLocked() && await this.#find(this.name);
      if (database && database.mark) {
        await this.admin.attempt(
          `drop database ${quoteIdentifier(this.name)} with (force)`,
        );
      }
    } catch {
      // The server is gone.
    } finally {
      clearTimeout(timer);
      await this.admin.close();
    }
  }

  /** Drops what killed runs left behind, in any project. */
  async #sweep(): Promise<void> {
    for (const { name, mark, busy } of await this.#databases()) {
      if (mark !== "temporary" || busy) continue;
      await this.#claim(name, false);
      await this.#unlock(name);
    }
  }

  /** Takes the lock on a name and clears it of an old shadow database. False if that is not possible. */
  async #claim(name: string, named: boolean): Promise<boolean> {
    const [[locked]] = await this.admin.query(
      `select pg_try_advisory_lock(${LOCK_CLASS}, ${lockKey(name)})`,
    );
    // Advisory locks belong to a database, and another run may have connected to a different one.
    const taken = locked !== "t" || (await this.#locks()).has(lockKey(name));
    const old = await this.#find(name);
    if (old && !old.mark && named) {
      throw new SetupError(
        `Database "${name}" at ${
          describeAddress(this.admin.address)
        } exists and SafeQL did not create it, so it was left alone. Set databaseName to a name that is not in use, or drop that database yourself if it is an old shadow database.`,
      );
    }
    const free = !taken && (!old || (!!old.mark && !old.busy &&
      Array.isArray(
        await this.#slow(`drop database ${quoteIdentifier(name)}`),
      )));
    if (!free) await this.#unlock(name);
    return free;
  }

  /**
   * CREATE DATABASE cannot share a transaction with its comment. Under a random name the two can be
   * sent at once, so that no kill comes between them and the mark cannot land on another's database.
   */
  async #make(name: string, mark: keyof typeof MARKS): Promise<void> {
    const draft = `safeql_new_${randomBytes(8).toString("hex")}`;
    await this.admin.query(
      `select pg_advisory_lock(${LOCK_CLASS}, ${lockKey(draft)})`,
    );
    const results = await Promise.all([
      `create database ${draft}`,
      comment(draft, MARKS.temporary + draft),
      `alter database ${draft} rename to ${quoteIdentifier(name)};
       ${comment(name, MARKS[mark] + name)}`,
    ].map((script) => this.#slow(script)));
    for (const result of results) {
      if (Array.isArray(result)) continue;
      await this.#slow(`drop database if exists ${draft}`);
      throw new SetupError(
        `Cannot create the shadow database "${name}" at ${
          describeAddress(this.admin.address)
        }: ${result.message}. Give connectionUrl a role with CREATEDB on a writable server, or leave it out to use the embedded Postgres.`,
      );
    }
    [this.name, this.#mark] = [name, mark];
  }

  /** Creating or dropping a database waits for a checkpoint, so a second connection shows signs of life. */
  async #slow(script: string): ReturnType<ServerConnection["attempt"]> {
    const probe = new ServerConnection(this.admin.address);
    const timer = setInterval(() => {
      probe.rows("select 1").then(() => this.admin.heard(), () => {});
    }, 2000);
    try {
      return await this.admin.watch(this.admin.rows(script).catch(toFailure));
    } finally {
      clearInterval(timer);
      await probe.sql.end({ timeout: 0 });
    }
  }

  async #unlock(name: string): Promise<void> {
    await this.admin.query(
      `select pg_advisory_unlock(${LOCK_CLASS}, ${lockKey(name)})`,
    );
  }

  /** If our connection was lost and made again, the name may be another run's by now. */
  async #stillLocked(): Promise<boolean> {
    return (await this.#locks("=")).has(lockKey(this.name));
  }

  /** The keys that other sessions hold, or that this one does. */
  async #locks(session: "<>" | "=" = "<>"): Promise<Set<number>> {
    const rows = await this.admin.query(
      `select objid from pg_locks
       where locktype = 'advisory' and classid = ${LOCK_CLASS} and pid ${session} pg_backend_pid()`,
    );
    return new Set(rows.map(([key]) => Number(key)));
  }

  async #find(name: string): Promise<Database | undefined> {
    return (await this.#databases()).find((database) => database.name === name);
  }

  async #databases(): Promise<Database[]> {
    const [locks, rows] = await Promise.all([
      this.#locks(),
      this.admin.query(
        `select datname, shobj_description(oid, 'pg_database'),
           exists (select from pg_stat_activity where datid = d.oid and usesysid is not null)
         from pg_database d`,
      ),
    ]);
    return rows.map(([name, text, connected]) => ({
      name: name!,
      mark: (["kept", "temporary"] as const).find((mark) =>
        text === MARKS[mark] + name
      ),
      busy: connected === "t" || locks.has(lockKey(name!)),
    }));
  }
}

function comment(database: string, text: string): string {
  const literal = quoteString(text, "postgres");
  return `comment on database ${quoteIdentifier(database)} is ${literal}`;
}

function lockKey(name: string): number {
  return createHash("sha256").update(name).digest().readUInt32BE() >>> 1;
}

/** Postgres cuts a long name short, and the cut name is the one to look for. */
function clip(name: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(bytes));
  return name.slice(0, read);
}
