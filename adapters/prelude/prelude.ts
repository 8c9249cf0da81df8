import type { Platform } from "@safeql/core/internal/config";
import type {
  EngineSpec,
  PostgresFailure,
} from "@safeql/core/internal/describe";
import { quoteString } from "@safeql/core/internal/sql";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { PlatformSchema } from "../platforms/platform.ts";
import { adviceOn } from "./advise.ts";
import { repairOnPlatform } from "./repair_on_platform.ts";

const PLATFORMS: Record<Platform, () => Promise<PlatformSchema>> = {
  supabase: async () =>
    (await import("../platforms/supabase/supabase.ts")).SUPABASE,
};

/** What a connection's `platform` and `searchPath` put in a Postgres database before anything else. */
export interface Prelude {
  /** They come first, and are alike in every project. */
  platform?: { name: Platform; statements: SchemaStatement[] };
  statements: SchemaStatement[];
  gaps: Gap[];
  searchPath?: string[];
  /** Whether each file starts with the settings that `ALTER DATABASE` and `ALTER ROLE` have stored. */
  usesStoredSettings: boolean;
  advise(message: string, sql: string): string | undefined;
  repair?(failure: PostgresFailure, sql: string): string[] | undefined;
}

/** A pulled schema gets none: it has what its server had. */
export async function preludeOf(spec: EngineSpec): Promise<Prelude> {
  const { source, searchPath, setup, projectDir } = spec;
  if (source.kind === "pulled") {
    const advise = (): undefined => undefined;
    return { statements: [], gaps: [], usesStoredSettings: false, advise };
  }
  const platform = spec.platform && await PLATFORMS[spec.platform]();
  // A role's setting outranks a database's. In a shadow database, both are confined to it.
  const scripts = [
    ...platform
      ? [`alter database postgres ${setPath(platform.searchPath)}`]
      : [],
    ...searchPath ? [`alter role current_user ${setPath(searchPath)}`] : [],
  ];
  const place = { file: projectDir, line: 1, column: 1 };
  const statement = (text: string): SchemaStatement => (
    { text: text.trim(), file: projectDir, placeOf: () => place }
  );
  return {
    platform: platform &&
      { name: spec.platform!, statements: platform.scripts.map(statement) },
    statements: scripts.map(statement),
    gaps: platform ? [structuredClone(platform.gap)] : [],
    searchPath: searchPath ?? platform?.searchPath,
    usesStoredSettings: scripts.length > 0 || setup !== undefined,
    advise: (message, sql) => adviceOn(message, spec, sql),
    repair: platform &&
      ((failure, sql) => repairOnPlatform(platform, failure, sql)),
  };
}

function setPath(schemas: string[]): string {
  const names = schemas.map((name) => quoteString(name, "postgres"));
  return `set search_path to ${names.join(", ") || "''"}`;
}
