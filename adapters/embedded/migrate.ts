import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { applyStatements } from "../postgres/apply_statements.ts";
import { concernsOnlyServer } from "../postgres/concerns_only_server.ts";
import { type Backend, BackendDied } from "./backend.ts";
import { explainFailure } from "./explain_failure.ts";
import { blankPassword } from "./secrets.ts";
import { repairWithStandIn } from "./stand_ins.ts";

/** A source's statements, as the embedded Postgres is to run them. Throws `SetupError`. */
export function statementsToRun(input: SchemaInput): SchemaStatement[] {
  const statements = input.readStatements()
    .filter(({ text }) => !concernsOnlyServer(text)).map(blankPassword);
  const last = statements.at(-1);
  // A pulled schema ends by setting its server's search path, which is meant to last.
  return input.source.kind === "pulled" && last
    ? [...statements, {
      ...last,
      text: "alter database postgres set search_path from current",
    }]
    : statements;
}

/** Applies statements to a running Postgres, and gives the gaps that they leave. Throws `SetupError`. */
export async function migrate(
  backend: Backend,
  statements: SchemaStatement[],
  onProgress?: (place: FilePlace) => void,
): Promise<Gap[]> {
  let current: FilePlace | undefined;
  try {
    return await applyStatements(statements, {
      run: (sql, rows) => Promise.resolve(backend.query(sql, rows).failure),
      repair: repairWithStandIn,
      explain: explainFailure,
      onProgress(place) {
        current = place;
        onProgress?.(place);
      },
    });
  } catch (error) {
    if (!(error instanceof BackendDied)) throw error;
    throw new SetupError(
      `The embedded Postgres stopped on this statement: ${error.message}. Simplify it, or set connectionUrl to use your own server.`,
      current,
    );
  }
}
