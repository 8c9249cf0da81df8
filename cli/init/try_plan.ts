import type { SetupError } from "@safeql/core/internal/describe";
import type { TriedFile } from "@safeql/lint/internal";
import { runRules } from "@safeql/lint/internal/run_rules";
import { loadPlugins, type Projects } from "@safeql/project/internal";
import { type DatabasePlan, pluginsOf } from "./config_plan.ts";
import { schemaKeys } from "./schema/found_schema.ts";
import type { Survey } from "./survey/survey.ts";

/** What `check` would make of some scripts under a plan. */
export interface PlanTrial {
  /** Those that have any SQL. */
  files: TriedFile[];
  /** Why the schema could not be asked, if it could not. */
  failure?: SetupError;
}

export async function tryPlan(
  plan: DatabasePlan,
  scripts: string[],
  { dir }: Survey,
  projects: Projects,
): Promise<PlanTrial> {
  const { schema, dialect, exclude } = plan;
  const connections = plan.connections.map((it) => (
    {
      ...schemaKeys(schema),
      dialect,
      exclude,
      driver: it.driver,
      targets: it.targets,
      plugins: pluginsOf(it),
    }
  ));
  // Only here can they be imported, for a project that is then made at once.
  await loadPlugins(connections.flatMap(({ plugins }) => plugins), dir);
  const rules = { "generated-query-freshness": false, "query-naming": false };
  const trial: PlanTrial = { files: [] };
  const project = projects.from({ connections, rules }, dir);
  const loading = project.loadSchemas();
  await runRules(scripts, {
    project,
    onFailure: (error) => void (trial.failure ??= error),
    onChecked(file): void {
      if (file.report.unclaimed.length > 0 || file.trials?.length) {
        trial.files.push(file);
      }
    },
  });
  return { ...trial, failure: (await loading)[0] ?? trial.failure };
}
