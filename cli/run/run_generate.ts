import { timed } from "@safeql/adapters/internal/debug";
import { asSetupError, SetupError } from "@safeql/core/internal/describe";
import {
  type Project,
  type Projects,
  type QueryConnection,
  queryConnections,
} from "@safeql/project/internal";
import type { FolderReport } from "@safeql/project/internal/generated";
import { findConfigs } from "./find_projects.ts";
import type { Invocation, RunListener } from "./invocation.ts";

export interface GenerateResult {
  reports: FolderReport[];
  /** Each kept a config or a folder from being generated. */
  failures: SetupError[];
}

/** Generates for every config that an invocation covers. Throws a `SetupError` if none has queries. */
export async function runGenerate(
  invocation: Invocation,
  projects: Projects,
  { onProgress }: RunListener = {},
): Promise<GenerateResult> {
  const result: GenerateResult = { reports: [], failures: [] };
  const onFailure = (error: unknown): void =>
    void result.failures.push(asSetupError(error));
  const configs = findConfigs(invocation);
  const folders = new Map<string, [Project, QueryConnection]>();
  for (const file of configs) {
    await projects.open(file).then((project) => {
      for (const connection of queryConnections(project)) {
        if (folders.has(connection.queries)) {
          throw new SetupError(
            "Two connections have the same folder of queries, and would overwrite each other's modules. Give each its own.",
            { file },
          );
        }
        folders.set(connection.queries, [project, connection]);
      }
    }).catch(onFailure);
  }
  if (folders.size + result.failures.length === 0) {
    throw new SetupError(
      'There is nothing to generate: the config names no folder of queries. Add queries: "./sql" to a connection.',
      { file: configs[0] },
    );
  }
  for (const [project, connection] of folders.values()) {
    await timed("generate modules", () =>
      project.generate(connection, {
        dryRun: invocation.flags.check === true,
        onProgress: (done, total) =>
          onProgress?.(`Generated ${done} of ${total} modules`),
      })).then((report) => result.reports.push(report), onFailure);
  }
  return result;
}
