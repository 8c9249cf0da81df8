import type { PluginDescriptor } from "@safeql/core/internal/config";
import type { FoundDatabase } from "./schema/found_schema.ts";
import type { ConnectionPlan } from "./survey/drivers.ts";

/** What the config is to say. */
export interface ConfigPlan {
  /** There is always one. */
  databases: DatabasePlan[];
  /** The name under which the project can import us, if it can. */
  ownPackage?: string;
}

export interface DatabasePlan extends FoundDatabase {
  /** One for each driver, since each returns its own types. There is always one. */
  connections: ConnectionPlan[];
  queries?: string;
}

/** Whether a schema is only a folder that waits for migrations. */
export function isEmpty({ schema }: DatabasePlan): boolean {
  return schema.kind === "files" && schema.isEmpty === true;
}

/** The connection that gets the query files, and the project's own functions: one that is on a plain driver, if any is. */
export function mainConnection({ connections }: DatabasePlan): ConnectionPlan {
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
