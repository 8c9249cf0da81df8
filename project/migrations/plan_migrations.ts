import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { SchemaSource } from "@safeql/core/internal/config";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { readTextFile } from "../files/read_text_file.ts";
import { orderMigrations } from "./order_migrations.ts";

type MigrationsSource = Extract<SchemaSource, { kind: "migrations" }>;

/** What a folder of migrations comes to. */
export interface MigrationPlan {
  /** The files that go forward, in order. */
  files: string[];
  /** The other files that the plan rests on, such as a journal. Some may not exist. */
  inputs: string[];
}

/** Throws `SetupError`. */
export function planMigrations({ path }: MigrationsSource): MigrationPlan {
  const names = sqlFilesIn(path, "", new Set());
  const files = orderMigrations(names, drizzleJournal(path))
    .map((name) => join(path, name));
  return { files, inputs: [] };
}

/** Paths from `root`, joined by `/`. */
function sqlFilesIn(root: string, folder: string, seen: Set<string>): string[] {
  const path = join(root, folder);
  try {
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    return readdirSync(path, { withFileTypes: true })
      // Hidden entries are editors' locks, macOS's `._` files and tools' own state.
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((a, b) => a.name < b.name ? -1 : 1)
      .flatMap((entry) => {
        const name = folder + entry.name;
        const stats = entry.isSymbolicLink()
          ? statSync(join(root, name), { throwIfNoEntry: false })
          : entry;
        if (stats?.isDirectory()) return sqlFilesIn(root, `${name}/`, seen);
        return /\.sql$/i.test(name) ? [name] : [];
      });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const problem = (error as { code?: string }).code === "ENOTDIR"
      ? "it is not a folder. For one schema file, set definitions in place of migrationsDir."
      : fileProblem(error);
    throw new SetupError(`Cannot read the migrations folder: ${problem}`, {
      file: folder ? path : root,
    });
  }
}

/** Drizzle applies files in its journal's order, which after a merge is not that of their names. */
function drizzleJournal(root: string): string[] {
  try {
    const { text } = readTextFile(join(root, "meta", "_journal.json"));
    return JSON.parse(text).entries.map(({ tag }: { tag: string }) =>
      `${tag}.sql`
    );
  } catch {
    return [];
  }
}
