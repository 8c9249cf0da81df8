import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import type { Project } from "@safeql/adapters/internal/project";
import {
  listQueryFiles,
  type QueryConnection,
  queryConnections,
} from "@safeql/adapters/internal/queries";
import { readTextFile } from "@safeql/adapters/internal/files";
import { SetupError } from "@safeql/core/internal/describe";
import { guessDialect, queryIdentity } from "@safeql/core/internal/format";
import { readQueryFile } from "@safeql/core/internal/query_file";
import type { Dialect } from "@safeql/core/internal/sql";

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

/** An index is trusted for this many times as long as it took to make, so that keeping it fresh costs little. */
const REST = 10;

const indexes = new WeakMap<Project, QueryIndex & { expires: number }>();

/** The folders in which `query-naming` looks. */
export function queryFolders(project: Project): string[] {
  const { queriesDir } = project.rules["query-naming"] || {};
  if (queriesDir) return [queriesDir];
  return project.connections.length === 0
    ? [join(project.dir, DEFAULT_FOLDER)]
    : [...new Set(queryConnections(project).map(({ queries }) => queries))];
}

/** The project's filed queries, as the disk has them. */
export function queryIndex(project: Project): QueryIndex {
  const started = performance.now();
  const known = indexes.get(project);
  if (known && started < known.expires) return known;

  const index: QueryIndex = { queries: new Map(), dependencies: [] };
  for (const folder of queryFolders(project)) addFolder(index, folder, project);
  if (known?.dependencies.join() === index.dependencies.join()) {
    index.dependencies = known.dependencies;
  }
  const now = performance.now();
  indexes.set(project, { ...index, expires: now + REST * (now - started) });
  return index;
}

function addFolder(
  index: QueryIndex,
  queriesDir: string,
  project: Project,
): void {
  const configured = queryConnections(project)
    .find(({ queries }) => queries === queriesDir);
  if (!existsSync(queriesDir)) {
    index.dependencies.push(queriesDir);
    return;
  }
  // A folder that only the rule's option names is listed as a connection's would be.
  const connection = configured ??
    {
      queries: queriesDir,
      source: {},
      engine: { source: {} },
    } as QueryConnection;
  const { files, folders } = listQueryFiles(connection, {
    ...project,
    connections: [...project.connections, connection],
  });
  index.dependencies = index.dependencies.concat(folders, files);
  for (const file of files) {
    for (const [identity, name] of queriesIn(file, configured?.dialect)) {
      const others = index.queries.get(identity) ?? [];
      index.queries.set(identity, [...others, { name, file, queriesDir }]);
    }
  }
}

function queriesIn(file: string, configured?: Dialect): string[][] {
  try {
    const { text } = readTextFile(file);
    const dialect = configured ?? guessDialect(text);
    return readQueryFile(text, basename(file), dialect).queries.map((query) => [
      queryIdentity(text.slice(query.start, query.end)),
      query.name,
    ]);
  } catch (error) {
    // A file that cannot be read is for check-sql to report.
    if (error instanceof SetupError) return [];
    throw error;
  }
}
