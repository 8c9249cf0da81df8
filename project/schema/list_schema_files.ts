import { pathsOf } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { planMigrations } from "../migrations/plan_migrations.ts";

/** The files that a schema's statements rest on. Throws `SetupError`. */
export function listSchemaFiles({ source, setup = [] }: EngineSpec): string[] {
  if (source.kind !== "migrations") return [...setup, ...pathsOf(source)];
  const { files, inputs } = planMigrations(source);
  return [...setup, ...files, ...inputs];
}
