import { relative } from "node:path";
import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { type EngineSpec, orSetupError } from "@safeql/core/internal/describe";
import { memoize } from "@safeql/core/internal/text";
import { isScript } from "../files/list_files.ts";
import { isFile } from "../files/stat_of.ts";
import { withBookkeeping } from "./bookkeeping.ts";
import { countEarlyUses, createdBy } from "./created_names.ts";
import { withNeededStrays } from "./needed_strays.ts";
import { type MigrationPlan, some } from "./plan_migrations.ts";
import { readSqlFile } from "./read_sql_file.ts";
import { TOOLS } from "./tools/tools.ts";

/** The name of what is missing, in Postgres's words or SQLite's. */
const MISSING =
  /([\w$]+)(?:"|\(.*\))? does not exist|no such \w+: (?:\w+\.)?(.+)/;

/** The forward statements of a folder of migrations, in order, with the tool's own tables. Throws `SetupError`. */
export function readMigrations(
  plan: MigrationPlan,
  spec: EngineSpec,
  readScript: (file: string) => SchemaStatement[],
): SchemaStatement[] {
  const { dialect, setup = [] } = spec;
  const read = memoize((file: string): SchemaStatement[] =>
    isScript(file) ? readScript(file) : readSqlFile(file, {
      dialect,
      placeholders: {
        ...plan.placeholders?.(spec, file),
        ...spec.placeholders,
      },
      includesFrom: TOOLS[plan.tool].includes && plan.folder,
    })
  );
  const unordered = new Set(plan.unordered);
  const [usual, other] = [plan.files, plan.otherOrder].map((files) =>
    files?.filter((file) => !setup.includes(file)).flatMap(read)
  );
  // Of two orders, one that cannot have been applied is not the real one.
  const own = other && countEarlyUses(other) < countEarlyUses(usual!)
    ? other
    : usual!;
  // These keys say where the rest of the schema comes from.
  const isSettled = !plan.isGuess || spec.platform || setup.length > 0;
  const strays = isSettled ? [] : plan.leftOut
    .map((file) => orSetupError(() => read(file))).filter(Array.isArray);
  const statements = [
    ...plan.unread.map(unreadFile),
    ...withNeededStrays(own, strays),
  ];
  return withBookkeeping(
    statements.map((statement, index) => ({
      ...statement,
      ...unordered.has(statement.file) && { mayWait: true },
      advise: (message) =>
        statement.advise?.(message) ??
          adviseOnTool(message, plan, statements.slice(index), strays),
    })),
    plan,
    dialect,
  );
}

/** It may create any table. */
function unreadFile(file: string): SchemaStatement {
  return {
    text: "create table ?",
    file,
    unread: isFile(file)
      ? "what this file adds to the schema cannot be read from it"
      : "this migration is listed, but its file is missing",
    placeOf: () => ({ file, line: 1, column: 1 }),
  };
}

/** What to do where a statement fails for lack of something that other rules might have given it. */
function adviseOnTool(
  message: string,
  plan: MigrationPlan,
  [failed, ...later]: SchemaStatement[],
  strays: SchemaStatement[][],
): string | undefined {
  const [, ...groups] = MISSING.exec(message) ?? [];
  const missing = groups.find(Boolean)?.toLowerCase();
  if (!missing) return undefined;
  const { title } = TOOLS[plan.tool];
  const names = (files: string[]): string =>
    some(files.map((file) => relative(plan.folder, file)));
  const creates = (statement: SchemaStatement): boolean =>
    createdBy([statement]).some(({ name }) => name === missing);

  const creator = later.find((it) => it.file !== failed.file && creates(it));
  if (creator && !plan.unordered.includes(failed.file)) {
    return `It is created by ${
      names([creator.file])
    }, which comes later by ${title}'s rules. If another tool applies these files, set migrationTool.`;
  }
  if (plan.unread.length > 0) {
    return `SafeQL cannot apply ${
      names(plan.unread)
    }. Put what is needed of that in a setup file.`;
  }
  const stray = strays.flat().find(creates);
  return plan.leftOut.length === 0
    ? undefined
    : `${title}'s rules leave out ${
      names(stray ? [stray.file] : plan.leftOut)
    }. To apply other files, list them in setup, or set migrationTool.`;
}
