import { posix } from "node:path";
import { type Dialect, DIALECTS } from "@safeql/core/internal/sql";
import type { Survey } from "../survey/survey.ts";
import type { Candidate } from "./find_candidates.ts";
import { configPath, type SchemaFiles } from "./found_schema.ts";
import { NOT_APPLICATION } from "./table_names.ts";

const USES_SUPABASE =
  /\bauth\.(?:users|uid\(|jwt\(|role\()|\bstorage\.(?:objects|buckets)\b|\bsupabase_(?:realtime|admin)\b/i;
const MAKES_OWN_AUTH = /\bcreate\s+schema\s+(?:if\s+not\s+exists\s+)?"?auth\b/i;
/** As better-sqlite3, `node:sqlite`, `@db/sqlite`, sql.js and wa-sqlite do it. */
const REGISTERS =
  /\.(?:create_?)?(function|aggregate)\(\s*["'`]([a-z_]\w*)["'`]\s*,(?!\s*["'`])/gi;

const BY_NAME = new Intl.Collator("en", { numeric: true });

/** The config's keys for a schema's parts. The first part is its base. */
export function schemaOfParts(
  parts: Candidate[],
  dialect: Dialect,
  survey: Survey,
  registered: () => string[][],
): SchemaFiles {
  const [base, ...rest] = parts;
  // SQL files go before scripts, since only a script may repeat what is there.
  const ordered = [
    ...parts.filter((it) => !it.isCode).sort((a, b) =>
      a === base ? -1 : b === base ? 1 : BY_NAME.compare(a.path, b.path)
    ),
    ...parts.filter((it) => it.isCode),
  ];
  const isSeries = base.kind === "migrations" &&
    (rest.length === 0 || !base.isCode || base.program);
  const source = isSeries
    ? {
      migrationsDir: configPath(base.path),
      ...rest.length > 0 && { setup: rest.flatMap(patternsOf) },
    }
    : { definitions: oneOrList(ordered.flatMap(patternsOf)) };
  // Drizzle may write the files that Supabase applies, and then its journal does not list them all.
  const hasJournal = isSeries &&
    /(?:^|\/)supabase\/migrations$/.test(base.path) &&
    survey.read(`${base.path}/meta/_journal.json`);
  const { hasServer } = DIALECTS[dialect];
  const isSupabase = /(?:^|\/)supabase\//.test(base.path) ||
    USES_SUPABASE.test(base.ddl) && !MAKES_OWN_AUTH.test(base.ddl);
  const functions = hasServer ? [] : registered();
  return {
    kind: "files",
    keys: {
      ...source,
      ...hasJournal && { migrationTool: "supabase" as const },
      ...hasServer && isSupabase &&
        { platform: "supabase" as const },
      ...functions.length > 0 &&
        {
          functions: Object.fromEntries(functions),
        },
    },
    paths: parts.map(({ kind, path }) =>
      kind === "migrations" ? `${path}/` : path
    ),
    program: base.program,
    tables: new Set(parts.flatMap(({ tables }) => [...tables])),
  };
}

/** A folder of scripts is a glob, so that the next migration is found too. */
function patternsOf({ kind, path, files }: Candidate): string[] {
  if (kind === "definitions") return [configPath(path)];
  const isFlat = files.every((file) => posix.dirname(file) === path);
  const endings = new Set(files.map((file) => posix.extname(file)));
  return [...endings].map((ending) =>
    `${configPath(path)}/${isFlat ? "" : "**/"}*${ending}`
  );
}

function oneOrList(paths: string[]): string | string[] {
  return paths.length === 1 ? paths[0] : paths;
}

/** Each with the type that says nothing of its result. */
export function registeredFunctions({ scripts, read }: Survey): string[][] {
  return scripts.filter((it) => !NOT_APPLICATION.test(it))
    .flatMap((it) => [...read(it).matchAll(REGISTERS)])
    .map(([, kind, name]) => [name, /^a/i.test(kind) ? "aggregate any" : "any"])
    .sort();
}
