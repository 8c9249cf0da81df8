import { SetupError } from "@safeql/core/internal/describe";
import {
  type Dialect,
  isSignificant,
  tokenize,
} from "@safeql/core/internal/sql";
import type { FoundSchema } from "./find_schema.ts";
import type { Library } from "./libraries.ts";
import type { Survey } from "./survey.ts";

type Database = Dialect | "MySQL";

/** What only one database's DDL says, once comments, strings and quoted names are gone. */
const MARKS: [Database, RegExp][] = [
  ["MySQL", /\bauto_increment\b|\bengine = (?:innodb|myisam)\b/],
  [
    "sqlite",
    /\bautoincrement\b|\bwithout rowid\b|\) strict\b|(?:^|; )pragma |\bvirtual table\b|\bcollate nocase\b|\b(?:unixepoch|strftime|datetime) \( ' /,
  ],
  [
    "postgres",
    /\b(?:(?:big|small)?serial(?= primary| not| ,| \))|timestamptz|jsonb(?! \()|bytea|as identity|with time zone|create (?:or replace )?(?:type|extension|function|schema|sequence|policy|domain))\b|::|\b(?:now|gen_random_uuid) \(/,
  ],
];

/** How much of each file is read for marks. */
const SAMPLE = 100_000;

/** The dialect that a migration tool records, or else that the schema or the library shows. */
export function findDialect(
  survey: Survey,
  schema: FoundSchema | undefined,
  libraries: Library[],
): Dialect | undefined {
  if (schema?.kind === "database") return "sqlite";
  if (schema?.kind === "server") return "postgres";
  const database = recorded(survey, schema?.path) ??
    marked((schema?.files ?? []).map(survey.read)) ??
    libraries.find(({ dialect }) => dialect)?.dialect;
  if (database !== "MySQL") return database;
  throw new SetupError(
    "This project's schema is for MySQL, and SafeQL checks only Postgres and SQLite. Nothing was written.",
  );
}

function recorded(survey: Survey, folder = "."): Database | undefined {
  if (/(?:^|\/)supabase\//.test(folder)) return "postgres";
  const texts = [
    `${folder}/migration_lock.toml`,
    `${folder}/meta/_journal.json`,
    "prisma/schema.prisma",
    "drizzle.config.ts",
  ].map(survey.read).join("\n");
  const name =
    /\b(?:provider|dialect)"?\s*[=:]\s*["'](postgresql|pg|sqlite|turso|mysql)["']/
      .exec(texts)?.[1];
  if (name === undefined) return undefined;
  return name === "mysql"
    ? "MySQL"
    : name.startsWith("p")
    ? "postgres"
    : "sqlite";
}

function marked(scripts: string[]): Database | undefined {
  const code = scripts.map((script) =>
    tokenize(script.slice(0, SAMPLE), "postgres").filter(isSignificant)
      .map(({ kind, text }) =>
        kind === "string"
          ? "'"
          : kind === "quoted name"
          ? '"'
          : text.toLowerCase()
      ).join(" ")
  ).join(" ; ");
  return MARKS.find(([, mark]) => mark.test(code))?.[0];
}
