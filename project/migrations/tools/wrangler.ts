import { dirname, resolve } from "node:path";
import { parseSettings, parseTables } from "./parse_settings.ts";
import { type MigrationFolder, named, type Tool } from "./tool.ts";

type Binding = Record<string, unknown>;

/** It applies Drizzle's and Prisma's files by its own rules, so it is tried before them. */
export const wrangler: Tool = {
  title: "Wrangler",
  recognise: (folder) => bindingOf(folder) !== undefined,
  select(sorted: string[], folder: MigrationFolder): string[] {
    const pattern = bindingOf(folder)?.migrations_pattern;
    if (typeof pattern !== "string") return named(/^[^/]+$/)(sorted);
    // The folders that the pattern names before its first wildcard are this one.
    const source = pattern.replace(/^[^*]*\//, "").replace(
      /\*\*\/|\*|[^\w/]/g,
      (it) => it === "**/" ? "(?:.*/)?" : it === "*" ? "[^/]*" : `\\${it}`,
    );
    return named(new RegExp(`^${source}$`))(sorted);
  },
  tables: (folder) => [{
    name: String(bindingOf(folder)?.migrations_table || "d1_migrations"),
    columns: {
      sqlite:
        "id integer primary key autoincrement, name text unique, applied_at timestamp default current_timestamp not null",
    },
  }],
};

/** The D1 database, in any environment, whose migrations the folder holds. */
function bindingOf(folder: MigrationFolder): Binding | undefined {
  const config = folder.near(
    "wrangler.json",
    "wrangler.jsonc",
    "wrangler.toml",
  );
  if (!config) return undefined;
  const base = dirname(resolve(folder.path, config.name));
  const bindings = config.name.endsWith(".toml")
    ? inToml(config.text)
    : inJson(config.text);
  return bindings.find(({ migrations_dir = "migrations" }) =>
    resolve(base, String(migrations_dir)) === resolve(folder.path)
  );
}

function inJson(text: string): Binding[] {
  const settings = parseSettings(text);
  return [settings, ...Object.values(Object(settings.env))]
    .flatMap((it) => Object(it).d1_databases ?? []).map(Object);
}

function inToml(text: string): Binding[] {
  const inline = [...text.matchAll(/^\s*d1_databases\s*=\s*\[([^\]]*)/gm)]
    .flatMap(([, list]) => list.match(/(?<=\{)[^}]*/g) ?? [])
    .map((pairs) => `[d1_databases]\n${pairs.replaceAll(",", "\n")}`);
  return [text, ...inline].flatMap(parseTables)
    .filter(([heading]) => heading.endsWith("d1_databases"))
    .map(([, values]) => values);
}
