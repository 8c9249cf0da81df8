import {
  type FilePlace,
  type PostgresFailure,
  SetupError,
} from "@safeql/core/internal/describe";
import { invisibleCharacter } from "@safeql/core/internal/sql";
import type { SchemaStatement } from "../input/schema_input.ts";
import { TransactionPlan } from "./transaction_plan.ts";

/** A Postgres session to build a schema in: the embedded engine's or a shadow database's. */
export interface MigrationTarget {
  /** Runs one simple query, always on the same connection. An SQL error is returned, not thrown. */
  run(sql: string, copyData?: string): Promise<PostgresFailure | undefined>;
  /** Statements to run in place of one that failed through no fault of its own. */
  repair?(failure: PostgresFailure, sql: string): string[] | undefined;
  /** A message for a failure, where Postgres's own would not show the way out. */
  explain?(failure: PostgresFailure): string | undefined;
  onProgress?(place: FilePlace): void;
}

/** Files are decoded when they are read, and always sent as UTF-8. */
const SETS_ENCODING =
  /^set\s+(?:(?:session|local)\s+)?(?:client_encoding|names)\b/i;
/** `pg_dump --schema=public` writes this, though every new database has that schema. */
const CREATES_PUBLIC = /^create\s+schema\s+(?:public|"public")$/i;
/** A savepoint of ours would change what transaction control means, and slow a dump's many inserts. */
const NEVER_REPAIRED =
  /^(?:insert|begin|start|commit|end|rollback|abort|savepoint|release|set\s+(?:local\s+)?transaction)\b/i;
const RESET_SESSION = "reset session authorization; reset role; reset all";

/**
 * Applies Postgres statements in order. Each file starts with default settings and no open
 * transaction, and so does whatever follows. The first failure is a `SetupError` at its place.
 */
export async function applyStatements(
  statements: SchemaStatement[],
  target: MigrationTarget,
): Promise<void> {
  let plan = new TransactionPlan();
  for (const [index, statement] of statements.entries()) {
    const { text, file } = statement;
    target.onProgress?.(statement.placeOf());
    if (!SETS_ENCODING.test(text)) {
      for (const step of plan.before(text)) {
        // A commit fails for what came before it, such as a deferred constraint.
        await runStep(step, statements[Math.max(0, index - 1)], target);
      }
      const sql = CREATES_PUBLIC.test(text)
        ? "create schema if not exists public"
        : text;
      const failure = await runRepaired(sql, statement, plan.isOpen, target);
      if (failure) throw toSetupError(failure, statement, target);
    }
    if (statements[index + 1]?.file !== file) {
      if (plan.isOpen) await runStep("commit", statement, target);
      await runStep(RESET_SESSION, statement, target);
      plan = new TransactionPlan();
    }
  }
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
  inTransaction: boolean,
  target: MigrationTarget,
  tried: Set<string> = new Set(),
): Promise<PostgresFailure | undefined> {
  const repair = NEVER_REPAIRED.test(sql) ? undefined : target.repair;
  const guarded = inTransaction && repair;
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
  if (!steps) return isOriginal ? failure : { ...failure, position: undefined };
  tried.add(failure.message);
  for (const step of steps) {
    const next = await runRepaired(
      step,
      statement,
      inTransaction,
      target,
      tried,
    );
    if (next) return next;
  }
}

function toSetupError(
  failure: PostgresFailure,
  statement: SchemaStatement,
  target: MigrationTarget,
): SetupError {
  const { text } = statement;
  const { detail, hint, position = 1 } = failure;
  // For an unclosed quote, Postgres quotes the whole rest of the file.
  const message = failure.message.replace(
    /( at or near ".*)[\r\n][^]*/,
    '$1…"',
  );
  const invisible = invisibleCharacter(text, "postgres");
  if (invisible) {
    return new SetupError(
      `${message}. ${invisible.hint}`,
      statement.placeOf(invisible.position),
    );
  }
  // Postgres counts code points.
  const offset = [...text.slice(0, 2 * position)].slice(0, position - 1)
    .join("").length;
  return new SetupError(
    target.explain?.(failure) ??
      [message, detail, hint].filter(Boolean)
        .reduce((all, more) => `${all!.replace(/\.?$/, ".")} ${more}`)!,
    statement.placeOf(offset),
  );
}
