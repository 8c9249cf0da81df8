import { join, relative, sep } from "node:path";
import { pathsOf } from "@safeql/core/internal/config";
import type {
  ProjectConfig,
  ProjectConnection,
} from "../config/project_config.ts";
import { isWithin } from "../files/is_within.ts";

/** The folder, inside the folder of queries, that `generate` writes. */
export const GENERATED_FOLDER = ".generated";

/** A connection that has a folder of queries. */
export type QueryConnection = ProjectConnection & { queries: string };

export function queryConnections(project: ProjectConfig): QueryConnection[] {
  return project.connections.filter(
    (connection): connection is QueryConnection =>
      connection.queries !== undefined,
  );
}

/** The connection whose queries a file or folder is among. The schema's own files are not. */
export function connectionHolding(
  path: string,
  project: ProjectConfig,
): QueryConnection | undefined {
  const [innermost] = queryConnections(project)
    .filter(({ queries }) => isWithin(path, queries))
    .sort((a, b) => b.queries.length - a.queries.length);
  if (!innermost) return undefined;
  const { queries } = innermost;
  const hidden = path.slice(queries.length).split(sep)
    .some((name) => name.startsWith(".") || name === "node_modules");
  const inSchema = project.connections.some(({ source, engine }) =>
    [source, engine.source].some((source) =>
      pathsOf(source).some((it) =>
        isWithin(path, it) &&
        // Queries may be kept inside the folder of migrations, or beside them.
        !isWithin(queries, it)
      )
    )
  );
  return hidden || inSchema ? undefined : innermost;
}

/** The connection for which a path is a query file, if it is one. */
export function queryFileConnection(
  path: string,
  project: ProjectConfig,
): QueryConnection | undefined {
  return /\.sql$/i.test(path) ? connectionHolding(path, project) : undefined;
}

/**
 * What cannot be in a module's name. Deno and Node read an import as a URL and TypeScript as a path,
 * and TypeScript takes `x.d.sql.ts` for a declaration file. Each is written as `~` and its code.
 */
const UNSAFE = /[#?%\\~\p{Cc}]|\.(?=d\.)/gu;

/** The path of a query file's module from the generated folder, with forward slashes. */
export function moduleNameOf(file: string, queries: string): string {
  const escape = (char: string): string =>
    `~${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return relative(queries, file).split(sep)
    .map((name) => name.replace(UNSAFE, escape)).join("/") + ".ts";
}

/** Where a query file's module is written. */
export function modulePathOf(file: string, queries: string): string {
  return join(queries, GENERATED_FOLDER, moduleNameOf(file, queries));
}

/** The query file that a path in the generated folder would be the module of. */
export function queryFileOf(
  module: string,
  queries: string,
): string | undefined {
  if (!/\.sql\.ts$/i.test(module)) return undefined;
  const name = relative(join(queries, GENERATED_FOLDER), module).slice(0, -3);
  return join(
    queries,
    name.replace(
      /~([\da-f]{2})/g,
      (_, code) => String.fromCharCode(parseInt(code, 16)),
    ),
  );
}
