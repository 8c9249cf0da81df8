import { existsSync } from "node:fs";
import { join } from "node:path";
import type { QueryNamingOptions } from "@safeql/core/internal/config";
import { queryIdentity } from "@safeql/core/internal/format";
import {
  type FolderContents,
  type Project,
  type QueryConnection,
  queryConnections,
} from "@safeql/project/internal";

/** A query in a query file. */
export interface FiledQuery {
  /** Its generated function. */
  name: string;
  file: string;
  queriesDir: string;
}

export interface QueryIndex {
  /** By `queryIdentity`. */
  queries: Map<string, FiledQuery[]>;
  /** The files and folders that it was made from. */
  dependencies: string[];
}

/** Where a project with no config keeps its queries. */
const DEFAULT_FOLDER = "sql";

const indexes = new WeakMap<FolderContents, QueryIndex>();

/** The folders in which `query-naming` looks. */
export function queryFolders(
  { queriesDir }: QueryNamingOptions,
  project: Project,
): string[] {
  if (queriesDir) return [queriesDir];
  return project.connections.length === 0
    ? [join(project.dir, DEFAULT_FOLDER)]
    : [...new Set(queryConnections(project).map(({ queries }) => queries))];
}

/** The queries that are filed in a folder. */
export function queryIndex(queriesDir: string, project: Project): QueryIndex {
  if (!existsSync(queriesDir)) {
    return { queries: new Map(), dependencies: [queriesDir] };
  }
  // A folder that only the rule's option names is listed as a connection's would be.
  const connection =
    queryConnections(project).find(({ queries }) => queries === queriesDir) ?? {
      queries: queriesDir,
      source: {},
      engine: { source: {}, projectDir: project.dir },
    } as QueryConnection;
  const folder = project.queryFolder(connection);
  const { files, folders, failure } = folder.list();
  if (failure) throw failure;
  const contents = folder.read();
  if (!indexes.has(contents)) {
    const queries = new Map<string, FiledQuery[]>();
    for (const { path, text, file } of contents.sources) {
      for (const { name, start, end } of file.queries) {
        const identity = queryIdentity(text.slice(start, end));
        const filed = { name, file: path, queriesDir };
        queries.set(identity, [...queries.get(identity) ?? [], filed]);
      }
    }
    indexes.set(contents, { queries, dependencies: [...folders, ...files] });
  }
  return indexes.get(contents)!;
}
