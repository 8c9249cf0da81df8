import type { QueryFile, QueryProblem } from "@safeql/core/internal/query_file";

/** A query file, under the path by which messages name it. */
export interface NamedFile {
  name: string;
  file: QueryFile;
}

/** For each function name, the files that give it. */
export type FunctionNames = Map<string, string[]>;

export function functionNames(files: NamedFile[]): FunctionNames {
  const names: FunctionNames = new Map();
  for (const { name, file } of files) {
    for (const query of file.queries) {
      if (!names.get(query.name)?.push(name)) names.set(query.name, [name]);
    }
  }
  return names;
}

/** A problem at each query whose function name another file also gives. The index would export both. */
export function nameClashes(
  { name: own, file }: NamedFile,
  names: FunctionNames,
): QueryProblem[] {
  return file.queries.flatMap(({ name, nameAt }) => {
    const other = names.get(name)?.find((holder) => holder !== own);
    if (!other) return [];
    const message =
      `Two queries have the function name ${name}: this one, and one in ${other}. ` +
      "Rename a file, or put /** @name otherName */ above a query.";
    return [{ ...nameAt, message }];
  });
}
