import { basename } from "node:path";
import type { NamedFile } from "@safeql/codegen/internal/names";
import type { SetupError } from "@safeql/core/internal/describe";
import { readQueryFile } from "@safeql/core/internal/query_file";
import { guessDialect } from "@safeql/core/internal/sql";
import { shownPath } from "../diagnostics/diagnostic.ts";
import {
  moduleNameOf,
  modulePathOf,
  type QueryConnection,
} from "./query_paths.ts";

/** A query file as it was read. */
export interface QuerySource extends NamedFile {
  path: string;
  text: string;
  modulePath: string;
  /** The module's path from the generated folder. */
  moduleName: string;
  /** Why it could not be read, if it could not. */
  unreadable?: SetupError;
}

export function querySource(
  path: string,
  text: string,
  { queries, dialect, engine }: QueryConnection,
): QuerySource {
  return {
    path,
    name: shownPath(path, engine.projectDir),
    text,
    // A folder that only a rule's option names has no dialect.
    file: readQueryFile(text, basename(path), dialect ?? guessDialect(text)),
    modulePath: modulePathOf(path, queries),
    moduleName: moduleNameOf(path, queries),
  };
}
