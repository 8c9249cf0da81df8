import type { SchemaInput } from "@safeql/adapters/internal/input";
import { timed } from "@safeql/adapters/internal/debug";
import {
  holdsPassword,
  withoutPasswords,
} from "@safeql/adapters/internal/programs";
import type { FilePlace } from "@safeql/core/internal/describe";
import { digest } from "../cache/digest.ts";
import type { Programs } from "./find_programs.ts";
import {
  ReadPaths,
  readRunRecord,
  type RunResult,
  writeRunRecord,
} from "./run_record.ts";

export interface ResultOptions {
  /** Whether the last run's result may be used. */
  cacheSchema: boolean;
  onProgress?(place: FilePlace): void;
}

/** Rows are kept only where the schema is made from them, and then any column may be the secret one. */
const SECRET_ROW = /^(?:insert|update|with)\b[^]*(?:passw|secret|token)/i;

/** The statements of a folder of programs: those of the last run if its `files` and all that it read are unchanged. Throws `SetupError`. */
export async function programResult(
  programs: Programs,
  setup: SchemaInput,
  files: string[],
  { cacheSchema, onProgress }: ResultOptions,
): Promise<RunResult> {
  const last = cacheSchema && readRunRecord(setup, files);
  if (last && last.isFresh && last.result) return last.result;

  const { runPrograms } = await import("./run_programs.ts");
  const inputs = new ReadPaths();
  for (const file of files) inputs.add(file);
  let result: RunResult | undefined;
  try {
    return result = await timed(
      "run migrations",
      () => runPrograms(programs, setup, { inputs, onProgress }),
    );
  } finally {
    // A failed run is noted too, since a watcher must know which files may put it right.
    const isSecret = result?.statements.some((statement) =>
      SECRET_ROW.test(statement.text) || holdsPassword(statement)
    );
    writeRunRecord(setup, {
      inputs: [...inputs.digests],
      outcome: result && digest(withoutPasswords(JSON.stringify(result))),
      result: isSecret ? undefined : result,
    });
  }
}
