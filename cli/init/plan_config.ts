import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { parse } from "jsonc-parser";
import { ownsFile } from "@safeql/core/internal/config";
import { firstStatementIn } from "@safeql/core/internal/template";
import { foldersUpFrom } from "@safeql/project/internal";
import type { ConfigPlan } from "./config_plan.ts";
import { findQueriesFolder } from "./find_queries.ts";
import { type FoundDatabase, globOf } from "./schema/found_schema.ts";
import { connectionsFor } from "./survey/drivers.ts";
import { type FoundLibrary, usedBy } from "./survey/libraries.ts";
import type { Survey } from "./survey/survey.ts";

/** Decides what the config says, but for its targets. The first database gets the query files. */
export function planConfig(
  databases: FoundDatabase[],
  libraries: FoundLibrary[],
  survey: Survey,
): ConfigPlan {
  const bundles = survey.bundles.filter((it) =>
    firstStatementIn(survey.read(it)) !== undefined
  ).map(globOf);
  return {
    databases: databases.map((it, index) => ({
      ...it,
      exclude: [...it.exclude, ...index === 0 ? bundles : []],
      connections: connectionsFor(
        databases.length > 1
          ? usedBy(libraries, (script) => ownsFile(it, script), it.dialect)
          : libraries,
        it.dialect,
      ),
      queries: index === 0 ? findQueriesFolder(survey, databases) : undefined,
    })),
    ownPackage: ownPackage(survey),
  };
}

/** The name by which a config here can import us today. */
function ownPackage(survey: Survey): string | undefined {
  if (survey.denoConfig) {
    const config = parse(survey.read(relative(survey.dir, survey.denoConfig)));
    if (/^jsr:/.test(config?.imports?.["@safeql/lint"])) return "@safeql/lint";
  }
  const isInstalled = foldersUpFrom(survey.dir).some((folder) =>
    existsSync(join(folder, "node_modules/safeql/package.json"))
  );
  return isInstalled && survey.dependencies.has("safeql")
    ? "safeql"
    : undefined;
}
