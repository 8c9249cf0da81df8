import {
  type PostgresFailure,
  type PostgresSession,
  type PostgresStatement,
  type PreparedStatement,
  SetupError,
} from "@safeql/core/internal/describe";
import { quoteIdentifier, quoteString } from "@safeql/core/internal/sql";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import { Backend, BackendDied } from "./backend.ts";
import {
  type EmbeddedOptions,
  type LoadedSchema,
  loadSchema,
} from "./load_schema.ts";
import { standInCollation } from "./stand_ins.ts";
import { prepareRequest, readReply } from "../postgres/wire.ts";

/**
 * What `ALTER DATABASE` or `ALTER ROLE` set, which Postgres ignores when it has a single user.
 * The OIDs of the role and the database `postgres` are fixed; zero stands for all.
 */
const STORED_SEARCH_PATH = `
  select pg_catalog.substr(setting, 13)
  from pg_catalog.pg_db_role_setting, pg_catalog.unnest(setconfig) setting
  where pg_catalog.starts_with(setting, 'search_path=')
    and setrole in (0, 10) and setdatabase in (0, 5)
  order by setrole desc, setdatabase desc limit 1`;

const OUT_OF_MEMORY = "53200";

/** Loads a source's schema into the embedded Postgres. Throws `SetupError`. */
export async function openEmbeddedSession(
  input: SchemaInput,
  options: EmbeddedOptions,
): Promise<EmbeddedSession> {
  return new EmbeddedSession(
    await loadSchema(input, options),
    input.searchPath,
  );
}

/** Describes statements in the embedded Postgres, and restarts it when one of them kills it. */
export class EmbeddedSession implements PostgresSession {
  readonly version: number;
  readonly gaps: Gap[];
  #backend!: Backend;
  #sendsTrees = false;
  #restarted: Promise<void> | undefined;

  /** `searchPath` outranks the one that the schema has stored. */
  constructor(
    { backend, gaps }: LoadedSchema,
    private readonly searchPath?: string[],
  ) {
    this.gaps = gaps;
    this.#use(backend);
    this.version = parseInt(backend.query("show server_version").rows[0][0]!);
  }

  /** Each statement's messages go in one call into Postgres, so a crash is known to be its own. */
  async prepare(
    statements: PostgresStatement[],
  ): Promise<(PreparedStatement | PostgresFailure)[]> {
    const answers: (PreparedStatement | PostgresFailure)[] = [];
    for (const statement of statements) {
      while (this.#restarted) await this.#restarted;
      answers.push(this.#prepareOne(statement));
    }
    await this.#restarted;
    return answers;
  }

  async query(sql: string): Promise<(string | null)[][]> {
    while (this.#restarted) await this.#restarted;
    try {
      this.#sendTrees(false);
      const { rows, failure } = this.#backend.query(sql);
      if (failure) throw new Error(`${failure.message} in: ${sql}`);
      return rows;
    } catch (error) {
      if (!(error instanceof BackendDied)) throw error;
      throw lost(error);
    }
  }

  async attempt(sql: string): Promise<(string | null)[][] | PostgresFailure> {
    while (this.#restarted) await this.#restarted;
    try {
      this.#sendTrees(false);
      const { rows, failure } = this.#backend.query(
        `set transaction read only; ${sql}`,
      );
      return failure ?? rows;
    } catch (error) {
      if (!(error instanceof BackendDied)) throw error;
      return this.#died(error.message);
    }
  }

  close(): Promise<void> {
    this.#backend.stop();
    return Promise.resolve();
  }

  #prepareOne(
    statement: PostgresStatement,
  ): PreparedStatement | PostgresFailure {
    try {
      this.#sendTrees(true);
      const { failure, parameterOids, columns, tree } = readReply(
        this.#backend.describe(prepareRequest(statement)),
      );
      // WebAssembly never gives memory back, so only a new instance has room again.
      if (failure?.code === OUT_OF_MEMORY) return this.#died(failure.message);
      const standIn = failure && standInCollation(failure);
      if (standIn && !this.#backend.query(standIn).failure) {
        return this.#prepareOne(statement);
      }
      return failure ?? { kind: "prepared", parameterOids, columns, tree };
    } catch (error) {
      if (!(error instanceof BackendDied)) throw error;
      return this.#died(error.message);
    }
  }

  #died(cause: string): PostgresFailure {
    const folder = this.#backend.dataFolder();
    this.#backend.stop();
    this.#restarted = Backend.start(folder).then((backend) => {
      this.#use(backend);
      this.#restarted = undefined;
    }).catch((error) => Promise.reject(lost(error)));
    return {
      kind: "failed",
      code: "XX000",
      message: `the embedded Postgres stopped on this query: ${cause}`,
      hint: "Make the query smaller or less deeply nested.",
      transient: true,
    };
  }

  #use(backend: Backend): void {
    [this.#backend, this.#sendsTrees] = [backend, false];
    const path = this.searchPath?.map(quoteIdentifier).join(", ") ??
      backend.query(STORED_SEARCH_PATH).rows[0]?.[0];
    if (typeof path === "string") {
      const value = quoteString(path, "postgres");
      backend.query(
        `select pg_catalog.set_config('search_path', ${value}, false)`,
      );
    }
    backend.query("set client_min_messages = log");
  }

  #sendTrees(wanted: boolean): void {
    if (this.#sendsTrees === wanted) return;
    this.#backend.query(`set debug_print_parse = ${wanted}`);
    this.#sendsTrees = wanted;
  }
}

function lost(cause: Error): SetupError {
  return new SetupError(
    `The embedded Postgres stopped: ${cause.message}. Run again, or set connectionUrl to use your own server.`,
  );
}
