import { basename, posix } from "node:path";
import { parseSettings } from "./parse_settings.ts";
import {
  type MigrationFolder,
  named,
  type Placeholders,
  type Section,
  type Tool,
} from "./tool.ts";

const COMMITTED = /^committed\/\d+(?:-[\w-]*)?\.sql$/;
const CURRENT = /^current(?:\/\d+(?:-[\w-]*)?)?\.sql$/;
const INCLUDE = /^--![ \t]*include[ \t]+(.*\.sql)[ \t]*\r?$/gm;

export const graphileMigrate: Tool = {
  title: "graphile-migrate",
  recognise: (folder) =>
    committed(folder.forward, folder).slice(0, 1).some((name) =>
      /^--! (?:Previous|Hash):/m.test(folder.head(name))
    ) ||
    folder.forward.some((name) => CURRENT.test(name) || COMMITTED.test(name)) &&
      !!folder.near(".gmrc", ".gmrc.js", ".gmrc.cjs", ".gmrc.mjs"),
  select(sorted: string[], folder: MigrationFolder): string[] {
    const settings = settingsNear(folder);
    // An action is a SQL file in the folder, with a `!` if the superuser runs it, or else a command.
    const actions = (key: string): string[] =>
      [settings[key]].flat().flatMap((action) => {
        const file = typeof action === "string" ? action : Object(action).file;
        const name = posix.normalize(String(file).replace(/^!/, ""));
        return sorted.includes(name) ? [name] : [];
      });
    return [
      ...new Set([
        ...["afterReset", "beforeAllMigrations"].flatMap(actions),
        ...committed(sorted, folder),
        ...["afterAllMigrations", "beforeCurrent"].flatMap(actions),
        ...named(CURRENT)(sorted),
        ...actions("afterCurrent"),
      ]),
    ];
  },
  includes: true,
  sections(script: string): Section[] | undefined {
    const sections: Section[] = [];
    let start = 0;
    for (const { 0: line, 1: name, index } of script.matchAll(INCLUDE)) {
      sections.push(
        { start, end: index },
        { start: index, include: `fixtures/${name}` },
      );
      start = index + line.length;
    }
    return start ? [...sections, { start, end: script.length }] : undefined;
  },
  placeholders(folder: MigrationFolder) {
    const values: Placeholders = {
      ":DATABASE_NAME": "postgres",
      ":DATABASE_OWNER": "postgres",
    };
    const configured = Object(settingsNear(folder).placeholders);
    for (const [key, value] of Object.entries(configured)) {
      if (value !== "!ENV") values[key] = String(value);
      // By convention these are roles, and no type depends on a role's name.
      else if (key.startsWith(":DATABASE_")) {
        values[key] = key.slice(1).toLowerCase();
      }
    }
    return () => values;
  },
  tables: () =>
    Object.entries({
      migrations:
        "hash text primary key, previous_hash text, filename text not null",
      current:
        "filename text primary key default 'current.sql', content text not null",
    }).map(([name, columns]) => ({
      schema: "graphile_migrate",
      name,
      columns: {
        postgres: `${columns}, date timestamptz not null default now()`,
      },
    })),
};

/** The folder may be `committed` itself. */
function committed(names: string[], { path }: MigrationFolder): string[] {
  const prefix = basename(path) === "committed" ? "committed/" : "";
  return names.filter((name) => COMMITTED.test(prefix + name));
}

function settingsNear(folder: MigrationFolder): Record<string, unknown> {
  return parseSettings(folder.near(".gmrc")?.text ?? "");
}
