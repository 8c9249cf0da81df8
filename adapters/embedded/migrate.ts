import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import type { Prelude } from "../prelude/prelude.ts";
import { applyStatements } from "../postgres/apply_statements.ts";
import { concernsOnlyServer } from "../postgres/concerns_only_server.ts";
import { type Backend, BackendDied } from "./backend.ts";
import { blankPassword } from "./secrets.ts";

/** A source's statements, as the embedded Postgres is to run them. Throws `SetupError`. */
export function statementsToRun(
  input: SchemaInput,
  read: SchemaStatement[] = input.readStatements(),
): SchemaStatement[] {
  const statements = read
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
  prelude?: Prelude,
): Promise<Gap[]> {
  const { embeddedTarget } = await import("./embedded_target.ts");
  let current: FilePlace | undefined;
  try {
    return await applyStatements(statements, {
      ...embeddedTarget(backend, statements, prelude),
      onProgress(place) {
        current = place;
        onProgress?.(place);
      },
    }, prelude?.gaps);
  } catch (error) {
    if (!(error instanceof BackendDied)) throw error;
    throw new SetupError(
      `The embedded Postgres stopped on this statement: ${error.message}. Simplify it, or set connectionUrl to use your own server.`,
      current,
    );
  }
}
