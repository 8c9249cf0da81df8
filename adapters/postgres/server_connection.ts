import type { PostgresFailure } from "@safeql/core/internal/describe";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import postgres, { type Notice, type Sql } from "postgres";
import { failureOf } from "./wire.ts";
import { connectionProblem } from "./connection_problem.ts";
import { ANY_SERVER_STAND_IN, type ServerAddress } from "./server_address.ts";

/** How long a server may say nothing. With our own start-up, the message comes within 10 s. */
export const SILENCE_SECONDS = 6;

export type TextRow = (string | null)[];

/** One connection to a server, made on first use and again after it was lost while idle. */
export class ServerConnection {
  readonly sql: Sql;
  /** SQL that gives a transaction the address's search path, or nothing. */
  readonly setSearchPath: string;
  onNotice?: (notice: Notice) => void;
  #heard = 0;

  constructor(readonly address: ServerAddress, options: object = {}) {
    this.sql = postgres({
      ...address.options,
      ...ANY_SERVER_STAND_IN,
      connection: { ...address.options.connection, application_name: "safeql" },
      max: 1,
      fetch_types: false,
      idle_timeout: null,
      max_lifetime: null,
      // It applies to each host in turn.
      connect_timeout: (SILENCE_SECONDS - 1) / address.options.host.length,
      backoff: 0.25,
      onnotice: (notice: Notice) => {
        this.heard();
        this.onNotice?.(notice);
      },
      ...options,
    } as object);
    // It reads these at each login, but takes a password file only from the environment.
    const { passfile, target_session_attrs } = address.options;
    Object.assign(
      this.sql.options,
      { target_session_attrs },
      passfile && { passfile },
    );
    const path = address.searchPath?.map(quoteIdentifier).join(", ");
    this.setSearchPath = path === undefined
      ? ""
      : `set local search_path = ${path || "''"}`;
  }

  /** Notes that the server has answered something, which puts off the time limit of `watch`. */
  heard(): void {
    this.#heard = performance.now();
  }

  /** Waits for `work` unless the server falls silent. Every failure becomes a `SetupError`. */
  async watch<T>(work: Promise<T>): Promise<T> {
    this.heard();
    let timer: ReturnType<typeof setInterval> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        if (performance.now() - this.#heard < SILENCE_SECONDS * 1000) return;
        reject({ code: "SILENT" });
        this.sql.end({ timeout: 0 });
      }, 100);
    });
    try {
      return await Promise.race([work, silence]);
    } catch (error) {
      throw connectionProblem(this.address, error);
    } finally {
      clearInterval(timer);
    }
  }

  /** Every row of a script, as text, with no time limit. */
  async rows(
    script: string,
    sql: Pick<Sql, "unsafe"> = this.sql,
  ): Promise<TextRow[]> {
    const rows: TextRow[] = [];
    await sql.unsafe(script).raw().forEach((row) => {
      this.heard();
      const values = row as unknown as (object | null)[];
      rows.push(values.map((value) => value && value.toString()));
    });
    return rows;
  }

  /** As `rows`, watched. */
  query(script: string): Promise<TextRow[]> {
    return this.watch(this.rows(script));
  }

  /** As `query`, but the server's refusal of the script is a value. */
  attempt(script: string): Promise<TextRow[] | PostgresFailure> {
    return this.watch(this.rows(script).catch(toFailure));
  }

  /** A script that runs read-only, with the search path. The statements of one simple query share a transaction. */
  readOnly(script: string): string {
    return `set transaction read only; ${this.setSearchPath}; ${script}`;
  }

  close(): Promise<void> {
    return this.sql.end({ timeout: 0.5 });
  }
}

/** A statement's error as a value. Anything that ended the connection is thrown on. */
export function toFailure(error: unknown): PostgresFailure {
  if (
    !(error instanceof postgres.PostgresError) ||
    /FATAL|PANIC/.test(error.severity)
  ) throw error;
  return failureOf(error);
}
