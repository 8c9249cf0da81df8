import { Buffer } from "node:buffer";
import {
  asSetupError,
  type PostgresFailure,
} from "@safeql/core/internal/describe";
import type { Backend } from "../embedded/backend.ts";
import { blankPassword } from "../embedded/secrets.ts";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import {
  applyStatements,
  type MigrationTarget,
} from "../postgres/apply_statements.ts";
import { concernsOnlyServer } from "../postgres/concerns_only_server.ts";
import { queryRequest, readReply, type Reply } from "../postgres/wire.ts";
import type { RecorderOptions, Refused } from "./recorder.ts";
import { controlsTransaction, Transcript } from "./transcript.ts";

/** What Postgres answered, as read and as sent. A statement that was passed over has no bytes. */
export interface Answer extends Reply {
  bytes: Buffer;
}

const SHAPES_SCHEMA =
  /^(?:create|alter|drop|comment|grant|revoke|set|reset)\b|^select\s+(?:pg_catalog\.)?set_config\s*\(/i;
const WRITES_ROWS = /^(?:insert|update|delete|merge|truncate|copy)\b/i;
const COPIES_IN = /^copy\s[^;]*\sfrom\s+stdin\b/i;
/** What `applyStatements` adds around a file. Here the program decides those. */
const FRAMING =
  /^(?:begin|commit)$|^(?:savepoint|rollback to|release) safeql|^reset session authorization;/;
/**
 * It must run outside a transaction, or after a commit: CONCURRENTLY, a new enum value, pending triggers. A
 * real database got its migrations a few at a time, and the tool's options may turn transactions off.
 */
const NEEDS_COMMIT = ["25001", "55P04", "55006", "2D000"];

const counted = (...kinds: string[]): string =>
  kinds.flatMap((kind) =>
    ["", "xact_"].map((when) => `pg_stat_get_${when}tuples_${kind}(oid)`)
  ).join(" + ");
const WRITTEN = counted("inserted", "updated", "deleted");
/** Three counts that only grow: of writes to the catalog, and of reads and writes of rows. */
const ACTIVITY = `select
    sum(${WRITTEN}) filter (where relnamespace = 11),
    sum(${counted("returned", "fetched")}) filter (where oid >= 16384),
    sum(${WRITTEN}) filter (where oid >= 16384)
  from pg_catalog.pg_class where relkind in ('r', 'i') and (relkind = 'r' or oid >= 16384)`;

const NOTHING: Answer = {
  bytes: Buffer.alloc(0),
  ...readReply(new Uint8Array()),
};

/** Runs a program's statements, one at a time, with the allowances that SQL migrations get. */
export class PostgresSession {
  readonly transcript: Transcript = new Transcript();
  #inTransaction = false;
  #lacksRows = false;

  constructor(
    private readonly backend: Backend,
    private readonly target: MigrationTarget,
    private readonly gaps: Gap[],
    private readonly options: RecorderOptions,
  ) {}

  get inTransaction(): boolean {
    return this.#inTransaction;
  }

  /** Throws `BackendDied`. */
  async run(text: string): Promise<Answer | Refused> {
    if (concernsOnlyServer(text)) return NOTHING;
    const statement = blankPassword({
      text,
      file: "",
      placeOf: this.options.locate(text),
    });
    const isControl = controlsTransaction(text);
    // Only the database knows whether a DO block, a function or a trigger changes the schema.
    const before = !isControl && !SHAPES_SCHEMA.test(text) && this.#activity();
    const answer = this.#attempt(statement.text);
    if (answer.failure) return await this.#excuse(statement, answer.failure);

    const [catalog, read, written] = before
      ? this.#activity().map((count, at) => count !== before[at])
      : [];
    if (isControl) this.transcript.control(text);
    else if (!before) this.transcript.add(statement);
    else if (catalog && !/^truncate\b/i.test(text)) {
      if (read || written) this.transcript.keepRows();
      this.transcript.add(statement);
    } else if (written || catalog) this.transcript.add(statement, true);
    return answer;
  }

  /** Sends a request, and leaves an open transaction usable if it fails. */
  guarded(request: Uint8Array): Answer {
    if (!this.#inTransaction) return this.#send(request);
    this.backend.query("savepoint safeql");
    const answer = this.#send(request);
    const undo = answer.failure ? "rollback to safeql; " : "";
    this.backend.query(`${undo}release safeql`);
    return answer;
  }

  #attempt(sql: string): Answer {
    const request = queryRequest(sql, COPIES_IN.test(sql) ? "" : undefined);
    if (controlsTransaction(sql) || /^set\s+transaction\b/i.test(sql)) {
      const answer = this.#send(request);
      // A commit that fails rolls back.
      if (answer.failure && !this.#inTransaction) {
        this.transcript.control("rollback");
      }
      return answer;
    }
    const first = this.guarded(request);
    const code = first.failure?.code ?? "";
    if (!this.#inTransaction || !NEEDS_COMMIT.includes(code)) return first;
    const commit = this.#attempt("commit");
    if (commit.failure) return commit;
    const second = this.#send(request);
    this.#attempt("begin");
    this.transcript.control("commit");
    this.transcript.control("begin");
    return second;
  }

  async #excuse(
    statement: SchemaStatement,
    failure: PostgresFailure,
  ): Promise<Answer | Refused> {
    const { text } = statement;
    const isRows = WRITES_ROWS.test(text);
    // Where something is left out, a row may be refused through no fault of its own.
    this.#lacksRows ||= isRows && this.options.isMadeUp(text) ||
      this.gaps.some(({ origin }) => origin);
    if (isRows && this.#lacksRows && /^2[23]/.test(failure.code)) {
      return NOTHING;
    }
    let isFirst = true;
    const run = (sql: string): PostgresFailure | undefined => {
      if (FRAMING.test(sql) && sql !== text) return undefined;
      const known = isFirst && sql === text;
      isFirst = false;
      return known ? failure : this.#attempt(sql).failure;
    };
    try {
      await applyStatements([statement], {
        ...this.target,
        usesStoredSettings: false,
        run: (sql) => Promise.resolve(run(sql)),
      }, this.gaps);
      this.transcript.add(statement, isRows);
      return NOTHING;
    } catch (thrown) {
      const { message, code } = failure;
      const refused = { message, code, error: asSetupError(thrown) };
      this.options.onRefused(refused);
      return refused;
    }
  }

  #send(request: Uint8Array): Answer {
    const bytes = Buffer.from(this.backend.exchange(request));
    this.#inTransaction = bytes.at(-1) !== "I".charCodeAt(0);
    return { bytes, ...readReply(bytes) };
  }

  #activity(): (string | null)[] {
    return this.backend.query(ACTIVITY).rows[0] ?? [];
  }
}
