import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { parse } from "jsonc-parser";
import { foldersUpFrom } from "@safeql/project/internal";
import type { ConfigPlan } from "./config_plan.ts";
import { findQueriesFolder } from "./find_queries.ts";
import type { FoundDatabase } from "./schema/found_schema.ts";
import { connectionsFor } from "./survey/drivers.ts";
import type { FoundLibrary } from "./survey/libraries.ts";
import type { Survey } from "./survey/survey.ts";

/** Decides what the config says, but for its targets. The first database gets the query files. */
export function planConfig(
  databases: FoundDatabase[],
  libraries: FoundLibrary[],
  survey: Survey,
): ConfigPlan {
  return {
    databases: databases.map((it, index) => ({
      ...it,
      connections: connectionsFor(libraries, it.dialect),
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
