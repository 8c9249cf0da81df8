import type { Finding } from "@safeql/core/internal/text";
import { type Files, type Run, ScratchProject } from "./scratch_project.ts";

export const NOTES_TABLE =
  "create table notes (id integer primary key, title text not null, body text);\n";

/** A config for `migrations/` and the `sql` tag. SQLite starts much the faster, so it serves where either would. */
export function configText(settings: Record<string, unknown> = {}): string {
  const connections = {
    dialect: "sqlite",
    migrationsDir: "./migrations",
    targets: [{ tag: "sql" }],
    ...settings,
  };
  return `export default ${JSON.stringify({ connections }, null, 2)};\n`;
}

/** A project with one table, `notes`, and these files. */
export function notesProject(
  files: Files = {},
  settings: Record<string, unknown> = {},
): ScratchProject {
  return new ScratchProject({
    "safeql.config.ts": configText(settings),
    "migrations/1_notes.sql": NOTES_TABLE,
    ...files,
  });
}

/** Each finding of a JSON run as `file:line:column messageId`. */
export function placesOf({ stdout, stderr }: Run): string[] {
  if (!stdout) throw new Error(`Nothing was reported:\n${stderr}`);
  return JSON.parse(stdout).map((found: Finding) =>
    `${found.file}:${found.line}:${found.column} ${found.messageId}`
  );
}
