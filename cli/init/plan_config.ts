import { existsSync } from "node:fs";
import { join, posix, relative } from "node:path";
import { parse } from "jsonc-parser";
import { foldersUpFrom } from "@safeql/project/internal";
import { type ConfigPlan, connectionsFor } from "./config_plan.ts";
import { findDialect } from "./find_dialect.ts";
import { findQueriesFolder } from "./find_queries.ts";
import { findSchema, type FoundSchema } from "./find_schema.ts";
import { findLibraries } from "./libraries.ts";
import type { Survey } from "./survey.ts";

/** Decides what the config says. `findings` tells the user what was found and what was assumed. */
export function planConfig(
  survey: Survey,
): { plan: ConfigPlan; findings: string[] } {
  const found = findSchema(survey);
  const libraries = findLibraries(survey);
  const shown = findDialect(survey, found, libraries);
  const dialect = shown ?? "postgres";
  const schema = found ?? emptyMigrations(survey);
  const connections = connectionsFor(libraries, dialect);
  const names = connections.flatMap((it) => it.libraries).map(({ name }) =>
    name
  );
  const queries = findQueriesFolder(survey, schema, dialect);

  const rows = [
    [
      "Schema",
      found
        ? describe(found)
        : `none yet; put .sql migrations in ${describe(schema)}`,
    ],
    ["Dialect", shown ?? 'postgres, assumed; the config can say "sqlite"'],
    ["Library", names.join(", ") || "none found"],
    ...queries ? [["Queries", `${queries}/`]] : [],
  ];
  return {
    plan: {
      schema,
      dialect,
      isDialectAssumed: !shown,
      connections,
      exclude: [],
      queries,
      ownPackage: ownPackage(survey),
    },
    findings: rows.map(([label, value]) => `${label.padEnd(9)}${value}`),
  };
}

/** A folder that waits for migrations: the project's own, or a new one. */
function emptyMigrations({ folders }: Survey): FoundSchema {
  const path =
    folders.find((folder) => posix.basename(folder) === "migrations") ??
      (folders.includes("prisma") ? "prisma/migrations" : "migrations");
  return { kind: "migrations", path, files: [], others: [] };
}

function describe(schema: FoundSchema): string {
  if (schema.kind === "server") {
    return `the server that ${schema.variable} names in .env`;
  }
  if (schema.kind === "database") return `the database ${schema.path}`;
  const { kind, path, others } = schema;
  return path + (kind === "migrations" ? "/" : "") +
    (others.length > 0
      ? ` (also found: ${others.slice(0, 3).join(", ")})`
      : "");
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
