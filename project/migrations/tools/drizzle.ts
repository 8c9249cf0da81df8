import { join } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import { parseSettings } from "./parse_settings.ts";
import { type MigrationFolder, named, type Tool } from "./tool.ts";

const JOURNAL = "meta/_journal.json";

/** Before version 1 a journal lists the files. Since then each migration is a folder, with a snapshot. */
export const drizzle: Tool = {
  title: "Drizzle",
  recognise: ({ names }) =>
    names.includes(JOURNAL) ||
    names.some((name) => /^[^/]+\/snapshot\.json$/.test(name)),
  sortsAsText: true,
  select: (sorted, folder) =>
    journal(folder)?.filter((name) => folder.names.includes(name)) ??
      named(/^[^/]+\/migration\.sql$/)(sorted),
  unread: (folder) =>
    journal(folder)?.filter((name) => !folder.names.includes(name)) ?? [],
  markers: [[/^-->\s*statement-breakpoint\b/, "break"]],
  tables: ({ names }) => [{
    schema: "drizzle",
    name: "__drizzle_migrations",
    columns: names.includes(JOURNAL)
      ? {
        postgres:
          "id serial primary key, hash text not null, created_at bigint",
        sqlite: "id serial primary key, hash text not null, created_at numeric",
      }
      : {
        postgres:
          "id serial primary key, hash text not null, created_at bigint, name text, applied_at timestamptz default now()",
        sqlite:
          "id integer primary key, hash text not null, created_at numeric, name text, applied_at text",
      },
  }],
};

/** After a merge, its order is not that of the names. */
function journal(folder: MigrationFolder): string[] | undefined {
  const text = folder.read(JOURNAL);
  if (text === undefined) return undefined;
  const { entries } = parseSettings(text);
  if (!Array.isArray(entries)) {
    throw new SetupError(
      'This journal is not JSON with a list of "entries". Repair it, or set migrationTool to "plain".',
      { file: join(folder.path, JOURNAL) },
    );
  }
  return entries.map((entry) => `${entry?.tag}.sql`);
}
