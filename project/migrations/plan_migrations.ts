import { basename, extname, join } from "node:path";
import type { SchemaSource, SqlTool } from "@safeql/core/internal/config";
import { type Choice, followTool, guessTool } from "./choose_tool.ts";
import { openFolder } from "./open_folder.ts";
import { numberedAmong } from "./tools/plain.ts";
import type { MigrationFolder, OwnTable, Tool } from "./tools/tool.ts";
import { TOOLS } from "./tools/tools.ts";

type MigrationsSource = Extract<SchemaSource, { kind: "migrations" }>;

/** What a folder of migrations comes to. */
export interface MigrationPlan {
  /** The source's folder, or the one inside it that a tool keeps. */
  folder: string;
  tool: SqlTool;
  /** The tool was recognised, not named. */
  isGuess: boolean;
  /** The files that go forward, in order. */
  files: string[];
  /** Those of them whose place in the order is not certain. */
  unordered: string[];
  /** Another order that their names can be read as. */
  otherOrder?: string[];
  /** The forward SQL files that the tool does not apply. */
  leftOut: string[];
  /** What the tool applies and we cannot: programs in other languages, and files that are missing. */
  unread: string[];
  /** The other files that the plan rests on, such as a journal. */
  inputs: string[];
  /** What the folder holds, and what was left out: `migrations/ holds 3 .yaml files and no .sql file`. */
  found: string;
  /** The tool's bookkeeping tables. */
  tables: OwnTable[];
  placeholders?: ReturnType<NonNullable<Tool["placeholders"]>>;
}

/** Throws `SetupError`. */
export function planMigrations(source: MigrationsSource): MigrationPlan {
  const inputs = new Set<string>();
  const [folder, { tool, names, otherOrder }] = choose(source, inputs);
  const rules = TOOLS[tool];
  const paths = (names: string[]): string[] =>
    names.map((name) => join(folder.path, name));
  const applied = new Set(names);
  const leftOut = folder.forward.filter((name) => !applied.has(name));
  const unread = rules.unread?.(folder) ?? [];
  const isNumbered = numberedAmong(names);
  const [tables, placeholders] = [
    rules.tables?.(folder) ?? [],
    rules.placeholders?.(folder),
  ];
  return {
    folder: folder.path,
    tool,
    isGuess: !source.tool,
    files: paths(names),
    unordered: paths(
      names.filter((name) =>
        otherOrder || tool === "plain" && !isNumbered(name)
      ),
    ),
    otherOrder: otherOrder && paths(otherOrder),
    leftOut: paths(leftOut),
    unread: paths(unread),
    inputs: [...inputs, ...paths(leftOut)],
    found: [
      `${basename(folder.path)}/ holds ${contents(folder)}`,
      ...leftOut.length > 0
        ? [`${rules.title}'s rules leave out ${some(leftOut)}`]
        : [],
      ...unread.length > 0 ? [`SafeQL cannot apply ${some(unread)}`] : [],
    ].join("; "),
    tables,
    placeholders,
  };
}

function choose(
  { path, tool }: MigrationsSource,
  inputs: Set<string>,
): [MigrationFolder, Choice] {
  const folder = openFolder(path, inputs);
  const named = tool && (tool in TOOLS ? tool as SqlTool : "plain");
  const choice = named ? followTool(named, folder) : guessTool(folder);
  if (named ? choice.names.length > 0 : choice.tool !== "plain") {
    return [folder, choice];
  }
  // The folder may be the one around the tool's, such as `prisma`.
  const inner = folder.forward[0]?.match(/^[^/]+\//)?.[0];
  if (inner && folder.forward.every((name) => name.startsWith(inner))) {
    const source = { path: join(path, inner.slice(0, -1)), tool };
    const within = choose({ kind: "migrations", ...source }, inputs);
    if (within[1].tool !== "plain" && within[1].names.length > 0) return within;
  }
  return [folder, choice];
}

function contents({ names, forward }: MigrationFolder): string {
  if (names.length === 0) return "no file";
  const counts = new Map<string, number>();
  for (const name of names) {
    const kind = extname(name).toLowerCase() || "other";
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const parts = [...counts].sort(([, a], [, b]) => b - a)
    .filter(([kind], index) => index < 3 || kind === ".sql")
    .map(([kind, count]) => `${count} ${kind} file${count > 1 ? "s" : ""}`);
  if (forward.length === 0) {
    parts.push(counts.has(".sql") ? "none that goes forward" : "no .sql file");
  }
  return listed(parts);
}

/** The first few names, for a message. */
export function some(names: string[]): string {
  const shown = names.slice(0, 3);
  return listed(
    names.length > 3 ? [...shown, `${names.length - 3} more`] : shown,
  );
}

function listed(items: string[]): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`
    : items[0];
}
