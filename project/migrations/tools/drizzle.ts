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
  select(sorted: string[], folder: MigrationFolder): string[] {
    if (!folder.names.includes(JOURNAL)) {
      return named(/^[^/]+\/migration\.sql$/)(sorted);
    }
    return journal(folder)?.filter((name) => folder.names.includes(name)) ??
      sorted;
  },
  unread: (folder) =>
    journal(folder)?.filter((name) => !folder.names.includes(name)) ??
      folder.names.filter((name) => name === JOURNAL),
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

/** After a merge, its order is not that of the names. A merge may also have broken it. */
function journal(folder: MigrationFolder): string[] | undefined {
  const { entries } = parseSettings(folder.read(JOURNAL) ?? "");
  return Array.isArray(entries)
    ? entries.map((entry) => `${entry?.tag}.sql`)
    : undefined;
}
