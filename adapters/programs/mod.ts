import type { Dialect } from "@safeql/core/internal/sql";
import type { DataFolderCache } from "../embedded/data_folder.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import type { Recorder, RecorderOptions } from "./recorder.ts";

export { withoutPasswords } from "../debug/without_passwords.ts";
export { holdsPassword } from "../embedded/secrets.ts";
export type { Recorder, Refused } from "./recorder.ts";

type Open = (
  input: SchemaInput,
  options: RecorderOptions,
  cache?: DataFolderCache,
) => Promise<Recorder>;

/** Only the code of the engine that is opened is imported. */
const RECORDERS: Record<Dialect, () => Promise<Open>> = {
  postgres: async () =>
    (await import("./postgres_recorder.ts")).openPostgresRecorder,
  sqlite: async () => (await import("./sqlite_recorder.ts")).openSqliteRecorder,
};

/** Opens a scratch database that starts with `input`'s statements. Throws `SetupError`. */
export const openRecorder: Open = async (input, options, cache) =>
  await (await RECORDERS[input.dialect]())(input, options, cache);
