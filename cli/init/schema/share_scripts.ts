import { posix } from "node:path";
import { isUnder } from "../survey/survey.ts";
import type { Candidate } from "./find_candidates.ts";
import { globOf } from "./found_schema.ts";
import type { Proof } from "./prove_schema.ts";
import { columnsKnown, type Queried } from "./table_names.ts";

/**
 * The index of the schema that a script's queries are for, or -1 if none has any of its tables. It is the one that has
 * most of them; of equals, the one in its package; and of those, the one that has most of its columns.
 */
export function ownerOf(
  script: string,
  schemas: Candidate[][],
  queried: Queried,
): number {
  const used = [...queried.tables.get(script)!];
  const measures = [
    (parts: Candidate[]) =>
      used.filter((it) => parts.some(({ tables }) => tables.has(it))).length,
    ([{ home }]: Candidate[]) => isUnder(script, home) ? home.length : 0,
    (parts: Candidate[]) => columnsKnown(script, queried, parts),
  ];
  let best = schemas.filter((parts) => measures[0](parts) > 0);
  for (const measure of measures) {
    const scores = best.length > 1 ? best.map(measure) : [0];
    best = best.filter((_, at) => scores[at] === Math.max(...scores));
  }
  return schemas.indexOf(best[0]);
}

/** Gives each database but the first the scripts whose queries are for it. The first has the rest. */
export function shareScripts(databases: Proof[], queried: Queried): void {
  const schemas = databases.map(({ parts }) => parts);
  const owners = [...queried.tables.keys()].map((script) => ({
    script,
    owner: ownerOf(script, schemas, queried),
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
