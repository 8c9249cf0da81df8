import type { Dialect } from "@safeql/core/internal/sql";
import { escaped } from "@safeql/core/internal/text";
import { readChangelog } from "./liquibase_changelog.ts";
import {
  defaultSchema,
  inBoth,
  type MigrationFolder,
  type Placeholders,
  sample,
  type Section,
  type Tool,
} from "./tool.ts";

const HEADER = /^\s*--\s*liquibase\s*formatted/i;
const CHANGESET = /^[ \t]*--[ \t]*changeset[ \t]+[^\r\n:]+:.*/gim;
const IGNORED =
  /^--[ \t]*ignoreLines:(?:start\b[^]*?(?:^--[ \t]*ignoreLines:end\b|$(?![^]))|(\d+))/gim;
const PROPERTY = /^[ \t]*--[ \t]*property[ \t].*/gim;
/** A precondition that fails, with one of these, skips the changeset. */
const SKIPS =
  /^[ \t]*--[ \t]*preconditions\b.*\bonFail:(?:MARK_RAN|CONTINUE)/im;
const DEFAULT_DELIMITER = /(?<=\n)(?:go|\/)(?=[ \t]*(?:\r?\n|$))/iy;
const DBMS = { postgres: "postgresql", sqlite: "sqlite" };

export const liquibase: Tool = {
  title: "Liquibase",
  recognise: (folder) =>
    sample(folder.forward).some((name) => HEADER.test(folder.head(name))) ||
    !!readChangelog(folder, folder.forward)?.files.length,
  sortsAsText: true,
  select(sorted: string[], folder: MigrationFolder): string[] {
    const listed = readChangelog(folder, sorted)?.files ?? [];
    return listed.length > 0 ? listed : sorted;
  },
  unread: (folder) => readChangelog(folder, folder.forward)?.unread ?? [],
  /** Rollbacks are comments, and the database splits what `splitStatements:false` keeps together. */
  sections(script: string, dialect: Dialect): Section[] | undefined {
    const lines = HEADER.test(script) ? [...script.matchAll(CHANGESET)] : [];
    if (lines.length === 0) return undefined;
    return lines.flatMap(({ 0: line, index }, i) => {
      const skipped = attribute(line, "ignore") === "true" ||
        !isFor(dialect, attribute(line, "dbms"));
      if (skipped) return [];
      const body = script.slice(index, lines[i + 1]?.index);
      return unignored(body).map(([start, end]) => ({
        start: index + start,
        end: index + end,
        delimiter: delimiterOf(attribute(line, "endDelimiter")),
        optional: attribute(line, "failOnError") === "false" ||
          SKIPS.test(body),
      }));
    });
  },
  placeholders(folder: MigrationFolder) {
    const properties = [
      ...readChangelog(folder, folder.forward)?.properties ?? [],
      ...folder.forward.flatMap((name) =>
        folder.head(name).match(PROPERTY) ?? []
      ).map((line) => ({
        name: attribute(line, "name"),
        value: attribute(line, "value"),
        dbms: attribute(line, "dbms"),
      })),
    ];
    return (spec) => {
      const { dialect } = spec;
      const values: Placeholders = {
        "${database.defaultSchemaName}": defaultSchema(spec),
      };
      // The first value that a property is given stays.
      for (const { name, value, dbms } of properties) {
        if (name && value !== undefined && isFor(dialect, dbms)) {
          values[`\${${name}}`] ??= value;
        }
      }
      return values;
    };
  },
  tables: () => [{
    name: "databasechangelog",
    columns: inBoth(
      `id varchar(255) not null, author varchar(255) not null, filename varchar(255) not null,
      dateexecuted timestamp not null, orderexecuted int not null, exectype varchar(10) not null,
      md5sum varchar(35), description varchar(255), comments varchar(255), tag varchar(255),
      liquibase varchar(20), contexts varchar(255), labels varchar(255), deployment_id varchar(10)`,
    ),
  }, {
    name: "databasechangeloglock",
    columns: inBoth(
      "id int not null primary key, locked boolean not null, lockgranted timestamp, lockedby varchar(255)",
    ),
  }],
};

function attribute(line: string, name: string): string | undefined {
  const [, quoted, bare] =
    new RegExp(`\\s${name}:\\s?(?:"([^"]*)"|(\\S*))`, "i").exec(line) ?? [];
  return quoted ?? bare;
}

function isFor(dialect: Dialect, dbms = "all"): boolean {
  const names = dbms.toLowerCase().split(/\s*,\s*/);
  const wanted = names.filter((name) => !name.startsWith("!"));
  return names.includes("all") || !names.includes(`!${DBMS[dialect]}`) &&
      (wanted.length === 0 || wanted.includes(DBMS[dialect]));
}

/** The ranges of a changeset that `ignoreLines` leaves. */
function unignored(body: string): number[][] {
  const ranges: number[][] = [];
  let start = 0;
  for (const { 0: text, 1: count = 0, index } of body.matchAll(IGNORED)) {
    if (index < start) continue;
    ranges.push([start, index]);
    start = index + text.length;
    for (let line = 0; line <= Number(count) && start < body.length; line++) {
      start = body.indexOf("\n", start) + 1 || body.length;
    }
  }
  return [...ranges, [start, body.length]];
}

/** Liquibase takes it as a pattern. People write plain text in it, with `\n` and escaped signs. */
function delimiterOf(written: string | undefined): RegExp | undefined {
  const text = written?.replace(/\\[nrs][*+?]?|\\(?=\W)|(?<=[^\\$])\$$/g, "");
  if (text === undefined || text === "/") return DEFAULT_DELIMITER;
  if (text === "" || text === ";") return undefined;
  return new RegExp(`${escaped(text)}(?=[ \\t]*(?:\\r?\\n|$))`, "iy");
}
