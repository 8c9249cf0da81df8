import { posix } from "node:path";
import {
  type Dialect,
  DIALECTS,
  isSignificant,
  tokenize,
} from "@safeql/core/internal/sql";
import { isScript } from "@safeql/project/internal";
import { dialectsUsed, type Library } from "../survey/libraries.ts";
import { foldersAround, type Survey } from "../survey/survey.ts";
import type { Candidate } from "./find_candidates.ts";

/** A dialect, or the name of a database that we do not check. */
export type Database = Dialect | "MySQL" | "ClickHouse" | "SQL Server";

export function isDialect(database: Database): database is Dialect {
  return Object.hasOwn(DIALECTS, database);
}

/** What only one database's DDL says, once comments, strings and quoted names are gone. */
const MARKS: [Database, RegExp][] = [
  [
    "ClickHouse",
    /\bengine = \w*(?:mergetree|distributed)\b|\blowcardinality \(/,
  ],
  ["MySQL", /\bauto_increment\b|\bengine = (?:innodb|myisam)\b/],
  ["SQL Server", /\bidentity \( \d+ , \d+ \)|\bnvarchar \( max \)/],
  [
    "sqlite",
    /\bautoincrement\b|\bwithout rowid\b|\) strict (?:;|$)|(?:^|; )pragma |\bvirtual table\b|\bcollate nocase\b|\b(?:unixepoch|strftime|datetime) \( [')] /,
  ],
  [
    "postgres",
    /\b(?:(?:big|small)?serial(?= primary| not| ,| \))|timestamptz|jsonb(?! \()|bytea|as identity|with time zone|create (?:or replace )?(?:type|extension|function|schema|sequence|policy|domain))\b|::|\b(?:now|gen_random_uuid) \(/,
  ],
];

/** How much of a schema is read for marks. */
const SAMPLE = 300_000;

const WRANGLER = ["wrangler.toml", "wrangler.json", "wrangler.jsonc"];

/** The database that a candidate's own files, its migration tool or its platform show. */
export function shownDatabase(
  candidate: Candidate,
  survey: Survey,
): Database | undefined {
  const imported = new Set(
    candidate.files.filter(isScript).flatMap((it) => dialectsUsed(it, survey)),
  );
  return recorded(candidate, survey) ?? marked(candidate.ddl) ??
    (imported.size === 1 ? [...imported][0] : undefined) ??
    (isOnCloudflare(candidate.path, survey) ? "sqlite" : undefined);
}

/** The dialects that the project's libraries and platforms speak, the likeliest first. */
export function projectDialects(
  libraries: Library[],
  survey: Survey,
): Dialect[] {
  const tool = toolsDatabase(
    ["prisma/schema.prisma", "drizzle.config.ts"],
    survey,
  );
  return [
    ...new Set([
      ...tool && isDialect(tool) ? [tool] : [],
      ...libraries.flatMap(({ dialect }) => dialect ?? []),
      ...isOnCloudflare(".", survey) ? ["sqlite" as const] : [],
    ]),
  ];
}

function recorded(
  { path, kind }: Candidate,
  survey: Survey,
): Database | undefined {
  if (/(?:^|\/)supabase\//.test(path)) return "postgres";
  if (kind !== "migrations") return undefined;
  const name = posix.basename(path);
  return toolsDatabase([
    `${path}/migration_lock.toml`,
    `${path}/meta/_journal.json`,
    `${path}/sqitch.conf`,
    `${posix.dirname(path)}/schema.prisma`,
  ], survey) ?? (/^(?:mysql|mariadb)$/i.test(name)
    ? "MySQL"
    : /^sqlite3?$/i.test(name)
    ? "sqlite"
    : undefined);
}

function toolsDatabase(
  files: string[],
  { read }: Survey,
): Database | undefined {
  const name =
    /\b(?:provider|dialect|engine)"?\s*[=:]\s*["']?(postgresql|pg|sqlite|turso|mysql)\b/
      .exec(files.map(read).join("\n"))?.[1];
  if (name === undefined) return undefined;
  return name === "mysql"
    ? "MySQL"
    : name.startsWith("p")
    ? "postgres"
    : "sqlite";
}

/** Whether the nearest Wrangler config has D1 or Durable Objects, and no way to Postgres. */
function isOnCloudflare(path: string, { read }: Survey): boolean {
  const config =
    foldersAround(path).flatMap((folder) =>
      WRANGLER.map((name) => read(`${folder}/${name}`))
    )
      .find(Boolean) ?? "";
  return /\b(?:d1_databases|new_sqlite_classes)\b/.test(config) &&
    !/\bhyperdrive\b/.test(config);
}

function marked(ddl: string): Database | undefined {
  const code = tokenize(ddl.slice(0, SAMPLE), "postgres").filter(isSignificant)
    .map(({ kind, text }) =>
      kind === "string"
        ? "'"
        : kind === "quoted name"
        ? '"'
        : text.toLowerCase()
    )
    .join(" ");
  return MARKS.find(([, mark]) => mark.test(code))?.[0];
}
