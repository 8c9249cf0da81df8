import type {
  PostgresFailure,
  PostgresSession,
  PostgresStatement,
  PreparedStatement,
} from "@safeql/core/internal/describe";
import {
  type ServerConnection,
  SILENCE_SECONDS,
  type TextRow,
  toFailure,
} from "../postgres/server_connection.ts";

type Answer = PreparedStatement | PostgresFailure;

const TREES_ON = "set local debug_print_parse = on";
const TIME_LIMIT = `set local statement_timeout = '${SILENCE_SECONDS - 1}s'`;
/** The catalog queries look costly to the planner, and compiling one takes far longer than running it. */
const NO_JIT = "set local jit = off";

/** Each is used if the server and the role allow it. Only a superuser can keep trees out of the log. */
const SETTINGS = [
  "set local debug_print_parse = off",
  "set local debug_pretty_print = off",
  "set local log_min_messages = fatal",
  "set local client_min_messages = log",
  TIME_LIMIT,
];

/** How long we wait, in all, for other sessions' locks. */
const LOCK_WAIT_MS = 2000;
/** After waiting in vain we do not wait again for this long, or each linted file would add its own wait. */
const IMPATIENT_MS = 60_000;
const LOCKED = "55P03";
/** Locks, deadlocks, time limits and lack of resources. */
const TRANSIENT = /^(?:55P03|40|57|53)/;

/**
 * Describes statements on a live server. Everything runs in read-only transactions with local settings,
 * so nothing is left on a connection that a pooler hands on to someone else.
 */
export class ServerSession implements PostgresSession {
  readonly version: number;
  #impatientUntil = 0;

  private constructor(
    private readonly connection: ServerConnection,
    private readonly allowed: Set<string>,
  ) {
    this.version = parseInt(String(connection.sql.parameters.server_version));
  }

  static async open(connection: ServerConnection): Promise<ServerSession> {
    const allowed = new Set<string>();
    await Promise.all([TREES_ON, NO_JIT, ...SETTINGS].map(async (setting) => {
      const script = connection.readOnly(setting);
      if (Array.isArray(await connection.attempt(script))) allowed.add(setting);
    }));
    return new ServerSession(connection, allowed);
  }

  query(sql: string): Promise<TextRow[]> {
    const { connection } = this;
    const jit = this.allowed.has(NO_JIT) ? NO_JIT : "";
    return connection.query(
      connection.readOnly(
        `set local lock_timeout = ${LOCK_WAIT_MS}; ${jit}; ${sql}`,
      ),
    );
  }

  async attempt(sql: string): Promise<TextRow[] | PostgresFailure> {
    const { connection } = this;
    const limit = this.allowed.has(TIME_LIMIT) ? TIME_LIMIT : "";
    const answer = await connection.attempt(connection.readOnly(
      `set local lock_timeout = ${LOCK_WAIT_MS}; ${limit}; ${sql}`,
    ));
    return Array.isArray(answer) ? answer : explain(answer);
  }

  /** Parsing locks each table that it meets. So first nothing waits, and then one statement waits for all. */
  async prepare(statements: PostgresStatement[]): Promise<Answer[]> {
    const answers: Answer[] = [];
    let pending = statements.map((_, index) => index);
    let deadline: number | undefined;
    for (let waitMs = 1; pending.length > 0;) {
      const batch = pending.map((index) => statements[index]);
      const replies = await this.connection.watch(this.#send(batch, waitMs));
      replies.forEach((reply, i) => answers[pending[i]] = reply);
      pending = pending.filter((index) => isLocked(answers[index]));

      const now = performance.now();
      if (pending.length === 0 || now < this.#impatientUntil) break;
      deadline ??= now + LOCK_WAIT_MS;
      waitMs = Math.ceil(deadline - now);
      if (waitMs <= 0) this.#impatientUntil = now + IMPATIENT_MS;
      if (waitMs <= 0) break;
    }
    return answers.map((answer) =>
      answer.kind === "failed" ? explain(answer) : answer
    );
  }

  /** Sends all the statements without waiting for replies. Only the first waits `waitMs` for a lock. */
  async #send(
    statements: PostgresStatement[],
    waitMs: number,
  ): Promise<Answer[]> {
    const { connection } = this;
    const permitted = (...settings: string[]): string =>
      settings.filter((setting) => this.allowed.has(setting)).join("; ");
    const sql = await connection.sql.reserve();

    // Replies settle after later notices have been read, so rows mark where each statement's notices start.
    const trees: (string | undefined)[][] = [];
    connection.onNotice = ({ message, detail }) => {
      if (message === "parse tree:") trees.at(-1)?.push(detail);
    };
    const separator = (script: string): Promise<unknown> =>
      sql.unsafe(`${script}; select 1; ${permitted(TREES_ON)}`).forEach(() => {
        connection.heard();
        trees.push([]);
      });

    try {
      const control = [separator(
        `begin isolation level read committed, read only; ${connection.setSearchPath}; ${
          permitted(...SETTINGS)
        }; set local lock_timeout = 1; savepoint s; set local lock_timeout = ${waitMs}`,
      )];
      const replies = statements.map(({ sql: text, parameterOids }, index) => {
        const types = parameterOids.map((oid) => sql.typed(null, oid));
        const query = sql.unsafe(text, types as never[]);
        const reply = query.describe();
        // A query is otherwise sent when it is awaited, which is too late to keep the order.
        query.execute();
        // Going back to the savepoint clears an error, frees the locks and turns trees off.
        control.push(
          index < statements.length - 1
            ? separator("rollback to s")
            : sql.unsafe("rollback").execute(),
        );
        return reply.then(toPrepared, toFailure);
      });
      const [answers] = await Promise.all([Promise.all(replies), ...control]);
      return answers.map((answer, index) => {
        // The last tree is the rollback's. Earlier ones come from functions that checked a literal.
        const tree = trees[index].at(-2);
        return answer.kind === "prepared" && tree
          ? { ...answer, tree }
          : answer;
      });
    } finally {
      connection.onNotice = undefined;
      sql.release();
    }
  }
}

function toPrepared(statement: {
  types: number[];
  columns:
    | { name: string; type: number; table: number; number: number }[]
    | null;
}): PreparedStatement {
  return {
    kind: "prepared",
    parameterOids: Array.from(statement.types, (oid) => oid >>> 0),
    columns: (statement.columns ?? []).map((column) => ({
      name: column.name,
      typeOid: column.type >>> 0,
      tableOid: column.table >>> 0,
      attributeNumber: column.number,
    })),
  };
}

function isLocked(answer: Answer): boolean {
  return answer.kind === "failed" && answer.code === LOCKED;
}

function explain(answer: PostgresFailure): PostgresFailure {
  if (!TRANSIENT.test(answer.code)) return answer;
  return {
    ...answer,
    transient: true,
    ...isLocked(answer) && {
      message:
        "the query was not checked, because another session holds a lock on a table that it uses",
      hint: "Check again when that session's transaction has ended.",
    },
  };
}
