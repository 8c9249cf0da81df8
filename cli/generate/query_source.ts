import { basename, relative, sep } from "node:path";
import { readTextFile } from "@safeql/adapters/internal/files";
import {
  moduleNameOf,
  modulePathOf,
  type QueryConnection,
} from "@safeql/adapters/internal/queries";
import { SetupError } from "@safeql/core/internal/describe";
import {
  type QueryFile,
  type QueryProblem,
  readQueryFile,
} from "@safeql/core/internal/query_file";
import {
  type Diagnostic,
  placerFor,
  setupDiagnostic,
} from "../report/diagnostic.ts";

/** A query file as it was read. */
export interface QuerySource {
  path: string;
  text: string;
  file: QueryFile;
  /** Why it could not be read, if it could not. */
  unreadable?: Diagnostic;
  modulePath: string;
  /** The module's path from the generated folder. */
  moduleName: string;
}

export function readSource(
  path: string,
  { queries, dialect }: QueryConnection,
): QuerySource {
  const paths = {
    path,
    modulePath: modulePathOf(path, queries),
    moduleName: moduleNameOf(path, queries),
  };
  try {
    const { text } = readTextFile(path);
    const file = readQueryFile(text, basename(path), dialect);
    return { ...paths, text, file };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const unreadable = setupDiagnostic(error, path);
    const file = { queries: [], problems: [] };
    return { ...paths, text: "", file, unreadable };
  }
}

/** A file of nothing but comments has no module. */
export function isEmpty({ file, unreadable }: QuerySource): boolean {
  return !unreadable && file.queries.length + file.problems.length === 0;
}

export function diagnosticsOf(
  { path, text, unreadable }: QuerySource,
  problems: QueryProblem[],
): Diagnostic[] {
  if (unreadable) return [unreadable];
  const place = placerFor(path, text);
  return problems.map((problem) => ({
    ...place(problem),
    rule: "check-sql",
    messageId: "invalidQuery",
    message: problem.message,
  }));
}

/** A problem at each query whose function name another file also gives. Paths are shown from `dir`. */
export function findNameClashes(
  sources: QuerySource[],
  dir: string,
): Map<QuerySource, QueryProblem[]> {
  const holders = new Map<string, QuerySource[]>();
  for (const source of sources) {
    for (const { name } of source.file.queries) {
      if (!holders.get(name)?.push(source)) holders.set(name, [source]);
    }
  }
  const clashes = new Map<QuerySource, QueryProblem[]>();
  for (const source of sources) {
    const problems = source.file.queries.flatMap(({ name, nameAt }) => {
      const other = holders.get(name)!.find((holder) => holder !== source);
      if (!other) return [];
      const shown = relative(dir, other.path).replaceAll(sep, "/");
      const message =
        `Two queries have the function name ${name}: this one, and one in ${shown}. ` +
        "Rename a file, or put /** @name otherName */ above a query.";
      return [{ ...nameAt, message }];
    });
    if (problems.length > 0) clashes.set(source, problems);
  }
  return clashes;
}
