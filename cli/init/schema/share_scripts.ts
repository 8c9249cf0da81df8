import { posix } from "node:path";
import { isUnder } from "../survey/survey.ts";
import { globOf } from "./found_schema.ts";
import type { Proof } from "./prove_schema.ts";
import type { Queried } from "./table_names.ts";

/** A schema, as far as it decides which scripts are its own. */
export interface Claim {
  tables: Set<string>;
  home: string;
}

export function claimOf(
  { schema: { tables }, parts: [{ home }] }: Proof,
): Claim {
  return { tables, home };
}

/** The index of the schema that has most of a script's tables, and of equals the one in its package. -1 if none has any. */
export function ownerOf(
  script: string,
  used: Set<string>,
  claims: Claim[],
): number {
  const scores = claims.map(({ tables, home }) => {
    const known = [...used].filter((it) => tables.has(it)).length;
    return known === 0
      ? 0
      : known * 1000 + (isUnder(script, home) ? home.length : 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** Gives each database but the first the scripts whose queries are for it. The first has the rest. */
export function shareScripts(
  databases: Proof[],
  { tables: queried }: Queried,
): void {
  const claims = databases.map(claimOf);
  const owners = [...queried].map(([script, used]) => ({
    script,
    owner: ownerOf(script, used, claims),
  }));
  for (const [index, database] of databases.entries()) {
    if (index === 0) continue;
    const isOnlyIts = (path: string): boolean =>
      owners.every(({ script, owner }) =>
        !isUnder(script, path) || owner === index || owner < 0
      );
    const widest = (path: string): string =>
      posix.dirname(path) !== "." && isOnlyIts(posix.dirname(path))
        ? widest(posix.dirname(path))
        : path;
    const own = owners.filter(({ owner }) => owner === index).map((
      { script },
    ) => widest(script));
    database.include = [...new Set(own)].sort().map(globOf);
    databases[0].exclude.push(...database.include);
  }
}
