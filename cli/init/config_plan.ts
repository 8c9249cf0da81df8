import {
  type Driver,
  DRIVER_DIALECTS,
  type PluginDescriptor,
  type Target,
} from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";
import type { FoundSchema } from "./find_schema.ts";
import type { FoundLibrary } from "./libraries.ts";

/** What the config is to say. */
export interface ConfigPlan {
  schema: FoundSchema;
  dialect: Dialect;
  /** Nothing in the project shows the dialect. */
  isDialectAssumed?: boolean;
  /** One for each driver, since each returns its own types. There is always one. */
  connections: ConnectionPlan[];
  /** The folders and files whose SQL is for another database. */
  exclude: string[];
  queries?: string;
  /** The name under which the project can import us, if it can. */
  ownPackage?: string;
}

export interface ConnectionPlan {
  driver?: Driver;
  libraries: FoundLibrary[];
  targets: Target[];
}

export const PATH_KEYS = {
  migrations: "migrationsDir",
  definitions: "definitions",
  database: "databaseUrl",
} as const;

/** Groups a dialect's libraries by the driver whose rows they return. If none is used yet, the first that is listed counts. */
export function connectionsFor(
  all: FoundLibrary[],
  dialect: Dialect,
): ConnectionPlan[] {
  const libraries = all.filter((it) => (it.dialect ?? dialect) === dialect);
  const under = libraries.find((it) => it.dialect && it.driver)?.driver;
  const used = libraries.filter(({ isUsed }) => isUsed);
  const connections: ConnectionPlan[] = [];
  for (const library of used.length > 0 ? used : libraries) {
    const fits = library.driver && DRIVER_DIALECTS[library.driver] === dialect;
    const own = fits ? library.driver : undefined;
    const driver = library.isBuilder ? under ?? own : own ?? under;
    const same = connections.find((it) => it.driver === driver);
    if (same) same.libraries.push(library);
    else connections.push({ driver, libraries: [library], targets: [] });
  }
  return connections.length > 0
    ? connections.slice(0, used.length > 0 ? undefined : 1)
    : [{ libraries: [], targets: [] }];
}

/** The connection that gets the query files, and the project's own functions: one that is on a plain driver, if any is. */
export function mainConnection({ connections }: ConfigPlan): ConnectionPlan {
  return connections.find(({ driver }) =>
    driver !== "drizzle" && driver !== "prisma"
  ) ??
    connections[0];
}

export function pluginsOf({ libraries }: ConnectionPlan): PluginDescriptor[] {
  return libraries.flatMap(({ plugin, fieldTransform }) =>
    !plugin ? [] : {
      package: `@safeql/lint/plugins/${plugin}`,
      ...fieldTransform && { config: { fieldTransform } },
    }
  );
}
