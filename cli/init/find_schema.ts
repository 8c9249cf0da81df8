import { posix } from "node:path";
import { isUnder, type Survey } from "./survey.ts";

/** Where a project's schema is. */
export type FoundSchema =
  | {
    kind: "migrations" | "definitions";
    path: string;
    /** Its `.sql` files. */
    files: string[];
    /** What else could have been it. */
    others: string[];
  }
  /** A SQLite file. */
  | { kind: "database"; path: string }
  /** The Postgres server whose URL is in an environment variable. */
  | { kind: "server"; variable: string };

const MIGRATIONS_NAME = /^(?:\w+[-_]|_)?(?:migrations?|migrate|evolutions)$/i;
const SCHEMA_NAME = /^(?:schemas?|definitions|structure|ddl|init|tables)\b/i;
const DIALECT_NAME = /^(?:postgres(?:ql)?|pg|sqlite3?|mysql|mariadb|h2)$/i;
const NUMBERED = /^(?:\d|[VUB]\d|R__)/;
const CREATES_TABLE = /\bcreate\s+(?:\w+\s+){0,2}table\b/i;
/** Folders whose SQL is seldom the project's own. */
const ASIDE =
  /(?:^|\/)_*(?:tests?|testdata|fixtures?|examples?|vendor|dist|build|target|seeds?|backups?|mysql|mariadb|h2)_*(?:\/|$)/i;

/** Prefers migrations to a schema file, which is often their dump, and either to a database. */
export function findSchema(survey: Survey): FoundSchema | undefined {
  const { sqlFiles, read } = survey;
  const parents = [...new Set(sqlFiles.map((file) => posix.dirname(file)))];
  const folders = [
    ...new Set(
      parents.flatMap((parent) => migrationsAround(parent, survey) ?? []),
    ),
  ];
  const filesOf = (path: string): string[] =>
    sqlFiles.filter((file) => isUnder(file, path));
  const schemaFiles = sqlFiles.filter((file) =>
    !folders.some((folder) => isUnder(file, folder)) &&
    CREATES_TABLE.test(read(file))
  );
  const rank = (path: string): number =>
    (ASIDE.test(path) ? 1000 : 0) + path.split("/").length +
    (folders.includes(path)
      ? 0
      : SCHEMA_NAME.test(posix.basename(path))
      ? 100
      : 200);
  const [path, ...others] = [...folders, ...schemaFiles]
    .sort((a, b) => rank(a) - rank(b) || filesOf(b).length - filesOf(a).length);
  if (path !== undefined) {
    const kind = folders.includes(path) ? "migrations" : "definitions";
    return { kind, path, files: filesOf(path), others };
  }

  const variable = /^(?:export +)?(\w+) *= *["']?postgres(?:ql)?:\/\//gm;
  const names = [...read(".env").matchAll(variable)].map(([, name]) => name);
  if (names.length > 0) {
    const variable = names.includes("DATABASE_URL") ? "DATABASE_URL" : names[0];
    return { kind: "server", variable };
  }
  const database = survey.databases.find((path) => !ASIDE.test(path));
  return database ? { kind: "database", path: database } : undefined;
}

/** The folder of migrations that a folder with `.sql` files is, or is part of. */
function migrationsAround(folder: string, survey: Survey): string | undefined {
  const names = folder.split("/");
  const named = names.findLastIndex((name) => MIGRATIONS_NAME.test(name));
  if (named >= 0) {
    const hasDialect = DIALECT_NAME.test(names[named + 1] ?? "");
    return names.slice(0, named + (hasDialect ? 2 : 1)).join("/");
  }
  const files = survey.sqlFiles.filter((file) =>
    posix.dirname(file) === folder
  );
  // Drizzle's folder can have any name, and may hold a folder for each migration.
  if (names.length > 1 && files.includes(`${folder}/migration.sql`)) {
    return posix.dirname(folder);
  }
  const isSeries = files.every((file) => NUMBERED.test(posix.basename(file))) ||
    (files.length > 1 && SCHEMA_NAME.test(posix.basename(folder)));
  return isSeries && files.some((file) => CREATES_TABLE.test(survey.read(file)))
    ? folder
    : undefined;
}
