import { posix } from "node:path";
import { isUnder } from "../survey/survey.ts";
import type { Candidate } from "./find_candidates.ts";
import { SCHEMA_NAME } from "./migration_folders.ts";
import {
  columnsAdded,
  disagree,
  functionsCreated,
  type Queried,
  wordsIn,
} from "./table_names.ts";

/** SQL files that lie beside a schema and are no part of it. */
const NOT_A_PART =
  /drop|reset|seed|down|rollback|undo|backup|dump|scratch|example|sample|test|legacy|\bold\b/i;

/**
 * A candidate, and then the others that hold more of the same database's schema: the SQL files beside it, and the
 * scripts that make a table or a column which the queries need.
 */
export function gatherParts(
  base: Candidate,
  others: Candidate[],
  { tables: queried, words: written }: Queried,
): Candidate[] {
  const parts = [base];
  const has = (table: string): boolean =>
    parts.some(({ tables }) => tables.has(table));
  const isQueried = (table: string): boolean =>
    [...queried.values()].some((it) => it.has(table));
  const folder = schemaFolderOf(base.path);

  const belongs = (other: Candidate): boolean => {
    if (other.isAside && !base.isAside) return false;
    const tables = [...other.tables];
    const added = tables.filter((it) => !has(it));
    const isNeeded = added.some(isQueried);
    const isAtHome = other.home === base.home;
    const repeats = added.length < tables.length;
    const addsColumn = (): boolean => {
      const columns = columnsAdded(other.ddl).filter(([table]) => has(table));
      const words = wordsIn(columns.length > 0 ? parts : []);
      return columns.some(([, column]) => !words.has(column));
    };
    if (!other.isCode) {
      const functions = tables.length === 0
        ? [...functionsCreated(other.ddl)]
        : [];
      const addsFunction = functions.some((name) =>
        [...written.values()].some((it) => it.has(name)) &&
        !parts.some(({ ddl }) => functionsCreated(ddl).has(name))
      );
      if (addsFunction && isAtHome) return true;
      // A patch counts only if the schema does not have it yet.
      const isNew = !/\d/.test(posix.basename(other.path)) &&
          columnsAdded(other.ddl).length === 0 ||
        added.length > 0 || addsColumn();
      const isBeside = isUnder(other.path, folder) &&
        (folder !== "." || !other.path.includes("/"));
      return other.kind === "definitions" && base.kind === "definitions" &&
        (!repeats || parts.every((it) => it.isCode) && buildsOn(base, other)) &&
        isNew &&
        !NOT_A_PART.test(posix.basename(other.path)) &&
        (isBeside && !base.isCode || isNeeded && isAtHome);
    }
    if (
      base.kind === "migrations" &&
      (other.kind === "migrations" || !base.isCode && repeats)
    ) return false;
    if (
      base.kind === "definitions" && other.kind === "definitions" &&
      !buildsOn(other, base) && disagree(base, other)
    ) return false;
    // Another package's tables are in this database if that package queries it too.
    const isShared = isNeeded &&
      [...queried].some(([script, used]) =>
        (other.home === "."
          ? added.some((it) => used.has(it))
          : isUnder(script, other.home)) &&
        [...used].some((it) => has(it) && !other.tables.has(it))
      );
    return isAtHome
      ? isNeeded || addsColumn() || queried.size === 0 && added.length > 0
      : isShared;
  };

  // A script that alters a table may be ranked before the one that makes it.
  for (let count = 0; count < parts.length;) {
    count = parts.length;
    for (const other of others) {
      if (!parts.includes(other) && belongs(other)) parts.push(other);
    }
  }
  return parts;
}

/** Whether a script adds a column to a table that it does not make, and that the other does. */
function buildsOn(script: Candidate, other: Candidate): boolean {
  return columnsAdded(script.ddl).some(([table]) =>
    other.tables.has(table) && !script.tables.has(table)
  );
}

/** The outermost folder around a file that is named for a schema, or else the file's own. */
function schemaFolderOf(file: string): string {
  const names = posix.dirname(file).split("/");
  const named = names.findIndex((name) => SCHEMA_NAME.test(name));
  return names.slice(0, named < 0 ? undefined : named + 1).join("/");
}
