import {
  type FilePlace,
  type PostgresFailure,
  SetupError,
} from "@safeql/core/internal/describe";
import { invisibleCharacter } from "@safeql/core/internal/sql";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import { loadStatements } from "../loading/load_statements.ts";
import type { Failure, SchemaTarget } from "../loading/schema_target.ts";
import { TransactionPlan } from "./transaction_plan.ts";

/** A Postgres session to build a schema in: the embedded engine's or a shadow database's. */
export interface MigrationTarget
  extends Pick<SchemaTarget, "findGap" | "substitute"> {
  /** Runs one simple query, always on the same connection. An SQL error is returned, not thrown. */
  run(sql: string, copyData?: string): Promise<PostgresFailure | undefined>;
  /** Statements to run in place of one that failed through no fault of its own. */
  repair?(failure: PostgresFailure, sql: string): string[] | undefined;
  /** A message for a failure, where Postgres's own would not show the way out. */
  explain?(failure: PostgresFailure): string | undefined;
  /** A next step to add to Postgres's own message. */
  advise?(message: string, sql: string): string | undefined;
  /** Each file starts with the search path and custom settings that ALTER DATABASE and ALTER ROLE have stored. */
  usesStoredSettings?: boolean;
  onProgress?(place: FilePlace): void;
}

/** Files are decoded when they are read, and always sent as UTF-8. */
const SETS_ENCODING =
  /^set\s+(?:(?:session|local)\s+)?(?:client_encoding|names)\b/i;
/** `pg_dump --schema=public` writes this, though every new database has that schema. */
const CREATES_PUBLIC = /^create\s+schema\s+(?:public|"public")$/i;
const INSERTS = /^insert\b/i;
/** A savepoint of ours would change what these mean. */
const CONTROLS_TRANSACTION =
  /^(?:begin|start|commit|end|rollback|abort|savepoint|release|set\s+(?:local\s+)?transaction)\b/i;
const RESET_SESSION = "reset session authorization; reset role; reset all";
/** As a new session would have them. A role's setting outranks a database's, so it comes later. */
const STORED_SETTINGS = `
  select pg_catalog.set_config(name, pg_catalog.substr(setting, pg_catalog.length(name) + 2), false)
  from (
    select setting, pg_catalog.split_part(setting, '=', 1) as name
    from pg_catalog.pg_db_role_setting, pg_catalog.unnest(setconfig) setting
    where setrole in (0, (select oid from pg_catalog.pg_roles where rolname = current_user))
      and setdatabase in (0, (select oid from pg_catalog.pg_database where datname = current_database()))
    order by setrole, setdatabase
  ) stored
  where name = 'search_path' or name like '%.%'`.trim();

const SESSION_STATEMENT =
  /^(?:set|reset|begin|start|commit|end|rollback|abort)\b|^select\s+(?:pg_catalog\.)?set_config\s*\(/i;

/**
 * Applies Postgres statements, and gives the schema's gaps. Each file starts with default settings and no
 * open transaction, and so does whatever follows. A failure that nothing excuses is a `SetupError` at its place.
 */
export function applyStatements(
  statements: SchemaStatement[],
  target: MigrationTarget,
  known?: Gap[],
): Promise<Gap[]> {
  let plan = new TransactionPlan();
  let previous: SchemaStatement | undefined;
  // A savepoint slows each of a dump's many inserts, so they get one only where a failure may be excused.
  const guardsInserts = !!known?.length ||
    statements.some(({ text, mayWait, fromCode }) =>
      mayWait || fromCode ||
      !INSERTS.test(text) &&
        /\b(?:extension|language (?!sql|plpgsql))/i.test(text)
    );
  return loadStatements(statements, {
    dialect: "postgres",
    sessionStatement: SESSION_STATEMENT,
    findGap: target.findGap,
    substitute: target.substitute,
    async run(statement, text = statement.text) {
      target.onProgress?.(statement.placeOf());
      if (SETS_ENCODING.test(text)) return undefined;
      for (const step of plan.before(text)) {
        // A commit fails for what came before it, such as a deferred constraint.
        await runStep(step, previous ?? statement, target);
      }
      previous = statement;
      const sql = CREATES_PUBLIC.test(text)
        ? "create schema if not exists public"
        : text;
      const isGuarded = plan.isOpen && !CONTROLS_TRANSACTION.test(sql) &&
        (guardsInserts || !INSERTS.test(sql));
      const failure = await runRepaired(sql, statement, isGuarded, target);
      if (!failure) return undefined;
      const error = (): SetupError =>
        toSetupError(failure, statement, target, text);
      // The transaction is lost, or the connection is.
      if (failure.transient || plan.isOpen && !isGuarded) throw error();
      return {
        message: failure.message,
        hint: failure.hint,
        kind: kindOf(failure),
        offset: offsetOf(failure, text),
        toError: error,
      };
    },
    async endFile(last) {
      if (plan.isOpen) await runStep("commit", last, target);
      await runStep(RESET_SESSION, last, target);
      if (target.usesStoredSettings) {
        await runStep(STORED_SETTINGS, last, target);
      }
      plan = new TransactionPlan();
    },
  }, known);
}

function kindOf({ code, message }: PostgresFailure): Failure["kind"] {
  if (/^2[23]/.test(code) || message.startsWith("index row")) return "data";
  if (/already exists|^multiple primary keys/.test(message)) return "redundant";
  return code === "42601" && /^syntax error|^unterminated/.test(message)
    ? "syntax"
    : undefined;
}

/** Postgres counts code points. */
function offsetOf(
  { position }: PostgresFailure,
  sql: string,
): number | undefined {
  return position === undefined
    ? undefined
    : [...sql.slice(0, 2 * position)].slice(0, position - 1).join("").length;
}

async function runStep(
  sql: string,
  blamed: SchemaStatement,
  target: MigrationTarget,
): Promise<void> {
  const failure = await target.run(sql);
  if (failure) throw toSetupError(failure, blamed, target);
}

async function runRepaired(
  sql: string,
  statement: SchemaStatement,
  guarded: boolean,
  target: MigrationTarget,
  tried: Set<string> = new Set(),
): Promise<PostgresFailure | undefined> {
  const isRepairable = !INSERTS.test(sql) && !CONTROLS_TRANSACTION.test(sql);
  const repair = isRepairable ? target.repair : undefined;
  const isOriginal = sql === statement.text;
  if (guarded) await target.run("savepoint safeql");
  const failure = await target.run(
    sql,
    isOriginal ? statement.copyData : undefined,
  );
  if (guarded && !failure?.transient) {
    await target.run(`${failure ? "rollback to safeql; " : ""}release safeql`);
  }
  if (!failure) return undefined;

  const steps = !tried.has(failure.message) && repair?.(failure, sql);
  if (!steps) return failure;
  tried.add(failure.message);
  for (const step of steps) {
    const next = await runRepaired(
      step,
      statement,
      guarded,
      target,
      tried,
    );
    if (next) return step === sql ? next : { ...next, position: undefined };
  }
}

function toSetupError(
  failure: PostgresFailure,
  statement: SchemaStatement,
  target: MigrationTarget,
  sql: string = statement.text,
): SetupError {
  const { text } = statement;
  const { detail, hint } = failure;
  // For an unclosed quote, Postgres quotes the whole rest of the file.
  const message = failure.message.replace(
    /( at or near ".*)[\r\n][^]*/,
    '$1…"',
  );
  // A reader that knows the tool knows better.
  const advice = !statement.advise?.(failure.message) &&
    target.advise?.(failure.message, text);
  const invisible = invisibleCharacter(text, "postgres");
  if (invisible) {
    return new SetupError(
      `${message}. ${invisible.hint}`,
      statement.placeOf(invisible.position),
    );
  }
  return new SetupError(
    target.explain?.(failure) ??
      [message, detail, hint, advice].filter((part) => typeof part === "string")
        .reduce((all, more) => `${all.replace(/\.?$/, ".")} ${more}`),
    statement.placeOf(sql === text ? offsetOf(failure, text) : 0),
  );
}
