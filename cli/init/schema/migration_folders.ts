import { posix } from "node:path";
import { isUnder, type Survey } from "../survey/survey.ts";
import { tablesCreated } from "./table_names.ts";

const MIGRATIONS_NAME =
  /^(?:[a-z]\w*[-_.]|_)?(?:migrations?|migrate|evolutions|changelogs?)(?:[-_](?:pg|postgres\w*|sqlite\w*|d1|sql))?$/i;
export const SCHEMA_NAME: RegExp =
  /^(?:schemas?|definitions|structure|ddl|init|tables)\b/i;
const DIALECT_NAME =
  /^(?:postgres(?:ql)?|pg|sqlite3?|mysql|mariadb|mssql|oracle|clickhouse|h2)$/i;
/** Folders that are a part of one series, and not a series of their own. */
const PART_NAME =
  /^(?:v?\d|(?:up|down|deploy|revert|verify|committed|current|meta|archived?|old|sqls?)$)/i;
const NUMBERED = /^(?:\d|[VUB]\d|R__)/;

function isNumbered(file: string): boolean {
  return NUMBERED.test(posix.basename(file));
}

/** The folders that hold a series of migrations. `files` are the SQL files, and the scripts that shape tables. */
export function migrationFolders(files: string[], survey: Survey): string[] {
  const byFolder = new Map<string, string[]>();
  for (const file of files) {
    const folder = posix.dirname(file);
    byFolder.set(folder, [...byFolder.get(folder) ?? [], file]);
  }
  const folders = [...byFolder].flatMap(([folder, own]) =>
    migrationsAround(folder, own, survey) ?? []
  );
  return [...new Set(folders)].flatMap((folder) => seriesIn(folder, files));
}

/** The folder of migrations that a folder with some of the files is, or is part of. */
function migrationsAround(
  folder: string,
  files: string[],
  { read }: Survey,
): string | undefined {
  const names = folder.split("/");
  const parent = posix.dirname(folder);
  if (read(`${parent}/sqitch.plan`)) return parent;
  const named = names.findLastIndex((name) => MIGRATIONS_NAME.test(name));
  if (named >= 0) {
    // A package may be called `migrations`, and keep them somewhere inside.
    if (
      !read([...names.slice(0, named + 1), "package.json"].join("/")) ||
      named === names.length - 1
    ) {
      const hasDialect = DIALECT_NAME.test(names[named + 1] ?? "");
      return names.slice(0, named + (hasDialect ? 2 : 1)).join("/");
    }
  }
  // Drizzle's folder can have any name, and may hold a folder for each migration.
  if (names.length > 1 && files.includes(`${folder}/migration.sql`)) {
    return parent;
  }
  const isSeries = files.every(isNumbered) ||
    files.length > 1 && files.every((it) => /sql$/i.test(it)) &&
      SCHEMA_NAME.test(posix.basename(folder));
  return isSeries && files.some((file) => tablesCreated(read(file)).size > 0)
    ? folder
    : undefined;
}

/** A folder whose subfolders are numbered apart holds the migrations of several databases. */
function seriesIn(folder: string, files: string[]): string[] {
  const paths = files.filter((file) => isUnder(file, folder))
    .map((file) => posix.relative(folder, file).split("/"));
  if (
    paths.some(([name, ...rest]) => rest.length === 0 || PART_NAME.test(name))
  ) return [folder];
  const firsts = new Map(
    paths.toReversed().map((
      [name, first],
    ) => [name, Number(/\d+/.exec(first)?.[0])]),
  );
  const numbers = [...firsts.values()].filter((it) => !Number.isNaN(it));
  const isApart = firsts.size === 1 || new Set(numbers).size < numbers.length;
  return isApart
    ? [...firsts.keys()].sort().map((name) => `${folder}/${name}`)
    : [folder];
}
