import {
  type Driver,
  DRIVER_DIALECTS,
  type Target,
} from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";
import type { FoundLibrary } from "./libraries.ts";

export interface ConnectionPlan {
  driver?: Driver;
  libraries: FoundLibrary[];
  targets: Target[];
}

/** Groups a dialect's libraries by the driver whose rows they return. If none is used yet, the first that is listed counts. */
export function connectionsFor(
  all: FoundLibrary[],
  dialect: Dialect,
): ConnectionPlan[] {
  const own = all.filter((it) => (it.dialect ?? dialect) === dialect);
  // A library with no plugin only shows the dialect.
  const libraries = own.filter((it) =>
    it.plugin || !own.some(({ plugin, dialect }) => plugin && dialect)
  );
  const under = libraries.find((it) => it.dialect && it.driver)?.driver;
  const used = libraries.filter(({ users }) => users.length > 0);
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
