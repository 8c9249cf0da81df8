import type { EngineSpec } from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";

/** A folder of migrations, as a tool's rules see it. Names are paths from the folder, joined by `/`. */
export interface MigrationFolder {
  path: string;
  /** Every file under it, less hidden ones. */
  names: string[];
  /** Its SQL files, less those that undo a migration. */
  forward: string[];
  /** The start of a SQL file, which is where a tool's directives are. */
  head(name: string): string;
  /** The text of a file in or near the folder, if it is there. The plan then rests on it. */
  read(name: string): string | undefined;
  /** The first of these files in the folder or a few above it, within the repository. */
  near(...names: string[]): { name: string; text: string } | undefined;
}

/** What a tool's comment does: start the forward part, start the undo part, or end a statement. */
export type Marker = "up" | "down" | "break";

/** A part of a file that goes forward, or a file that it takes in. */
export type Section =
  | {
    start: number;
    end: number;
    /** A sticky pattern for what ends a statement, besides a semicolon. */
    delimiter?: RegExp;
    /** The tool goes on if this part fails, or may pass over it. */
    optional?: boolean;
  }
  | { start: number; include: string };

/** A table in which a tool notes what it has applied. */
export interface OwnTable {
  /** In Postgres. SQLite has no schemas. */
  schema?: string;
  name: string;
  /** For the dialects in which the tool makes it. */
  columns: Partial<Record<Dialect, string>>;
}

export type Placeholders = Record<string, string>;

/** One tool's rules. */
export interface Tool {
  title: string;
  /** Whether the folder shows that it is this tool's, other than by `markers`. */
  recognise?(folder: MigrationFolder): boolean;
  /** Otherwise digits sort as numbers. */
  sortsAsText?: true;
  /** Those of the forward files, which come sorted, that it applies, in order. May throw `SetupError`. */
  select(sorted: string[], folder: MigrationFolder): string[];
  /** What else in the folder it applies, which we cannot. */
  unread?(folder: MigrationFolder): string[];
  /** Its comments. They are obeyed in any file. */
  markers?: [RegExp, Marker][];
  /** The forward parts of any file that shows this tool's own format. */
  sections?(script: string, dialect: Dialect): Section[] | undefined;
  /** A migration may include other files of the folder. */
  includes?: true;
  /** What it, or its config, replaces in a file. */
  placeholders?(
    folder: MigrationFolder,
  ): (spec: EngineSpec, file: string) => Placeholders;
  tables?(folder: MigrationFolder): OwnTable[];
}

/** A `select` for a tool that goes by names alone. */
export function named(pattern: RegExp): (names: string[]) => string[] {
  return (names) => names.filter((name) => pattern.test(name));
}

/** Columns that are written alike in every dialect. */
export function inBoth(columns: string): Record<Dialect, string> {
  return { postgres: columns, sqlite: columns };
}

/** Where a table goes if its name has no schema. */
export function defaultSchema({ dialect, searchPath }: EngineSpec): string {
  return searchPath?.find((name) => name !== "$user") ??
    { postgres: "public", sqlite: "main" }[dialect];
}

/** The first and last few. A tool marks nearly every file, and to open them all would slow every run. */
export function sample(names: string[]): string[] {
  return names.length > 12 ? [...names.slice(0, 4), ...names.slice(-8)] : names;
}
