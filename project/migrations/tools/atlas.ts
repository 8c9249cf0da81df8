import {
  type MigrationFolder,
  named,
  sample,
  type Section,
  type Tool,
} from "./tool.ts";

const TOP_LEVEL = /^[^/]+$/;
/** In an archive, each of these lines starts a file of that name. */
const ARCHIVE_ENTRY = /^-- (\S+\.\w+) --[ \t]*\r?$/gm;

export const atlas: Tool = {
  title: "Atlas",
  recognise: (folder) =>
    folder.names.includes("atlas.sum") ||
    sample(named(TOP_LEVEL)(folder.forward)).some((name) =>
      directive(folder.head(name), "\\w+") !== undefined
    ),
  sortsAsText: true,
  select(sorted: string[], folder: MigrationFolder): string[] {
    const names = named(TOP_LEVEL)(sorted);
    // A checkpoint holds all that the files before it did.
    const last = names.findLastIndex((name) =>
      directive(folder.head(name), "checkpoint") !== undefined
    );
    return names.slice(Math.max(0, last));
  },
  sections(script: string): Section[] | undefined {
    const isArchive = directive(script, "txtar") !== undefined;
    const ranges = isArchive ? migrationIn(script) : [[0, script.length]];
    const sections = ranges.map(([start, end]) => ({
      start,
      end,
      delimiter: delimiterOf(script.slice(start, end)) ?? delimiterOf(script),
    }));
    return isArchive || sections[0].delimiter ? sections : undefined;
  },
  tables: () => [{
    schema: "atlas_schema_revisions",
    name: "atlas_schema_revisions",
    columns: {
      postgres: revisions("varchar", "bigint", "timestamptz", "jsonb"),
      sqlite: revisions("text", "integer", "datetime", "json"),
    },
  }],
};

/** What follows a directive, which counts only among the comments that open a file. */
function directive(script: string, name: string): string | undefined {
  const opening = /^\s*(?:--.*(?:\r?\n|$))*/.exec(script)![0];
  return new RegExp(`^-- atlas:${name}\\b(.*)`, "m").exec(opening)?.[1].trim();
}

/** The other entries are checks, and the way back. */
function migrationIn(archive: string): number[][] {
  const entries = [...archive.matchAll(ARCHIVE_ENTRY)];
  return entries.flatMap(({ 0: line, 1: name, index }, i) =>
    name === "migration.sql"
      ? [[index + line.length, entries[i + 1]?.index ?? archive.length]]
      : []
  );
}

function delimiterOf(script: string): RegExp | undefined {
  const written = directive(script, "delimiter");
  if (!written) return undefined;
  const pattern = written.replace(
    /\\[nrt]|[^\w\s]/g,
    (it) => it === "\\n" ? "\\r?\\n" : it.length > 1 ? it : `\\${it}`,
  );
  return new RegExp(`[ \\t]*${pattern}`, "y");
}

function revisions(
  text: string,
  integer: string,
  time: string,
  json: string,
): string {
  return `version ${text} not null primary key, description ${text} not null,
    type ${integer} not null default 2, applied ${integer} not null default 0,
    total ${integer} not null default 0, executed_at ${time} not null,
    execution_time ${integer} not null, error text, error_stmt text,
    hash ${text} not null, partial_hashes ${json}, operator_version ${text} not null`;
}
