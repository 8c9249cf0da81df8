import { basename, posix } from "node:path";
import { compareText, compareVersions } from "./compare_names.ts";
import { parseTables } from "./parse_settings.ts";
import {
  defaultSchema,
  type MigrationFolder,
  named,
  type Placeholders,
  type Tool,
} from "./tool.ts";

const VERSIONED = /^([VB])(\d+(?:[._]\d+)*)(?:__|\.\w+$)/;
const CALLBACK = /^((?:before|after)[A-Z][A-Za-z]*)(?:__.*)?\.\w+$/;
const HISTORY = "flyway_schema_history";

export const flyway: Tool = {
  title: "Flyway",
  // `V1.sql` alone is anyone's name, and a runner of numbered files may borrow one or two of Flyway's.
  recognise({ forward }: MigrationFolder): boolean {
    const own = named(/(?:^|\/)(?:[VB]\d[\d._]*|R)__[^/]*$/)(forward);
    const versioned = own.filter((name) => !/(?:^|\/)R__/.test(name));
    return own.length > 0 &&
      versioned.length >= named(/^\d[^/]*$/)(forward).length;
  },
  /** By version whatever the folder, from the last baseline, and then the repeatable files. */
  select(sorted: string[]): string[] {
    const files = sorted.map((name) => {
      const base = posix.basename(name);
      const [, prefix, version] = VERSIONED.exec(base) ?? [];
      const kind = prefix ?? CALLBACK.exec(base)?.[1] ??
        (base.startsWith("R__") && "R");
      const description = base.replace(/\.\w+$/, "").replaceAll("_", " ");
      return { name, description, kind, version: version?.split(/[._]/) ?? [] };
    });
    const only = (wanted: string): typeof files =>
      files.filter(({ kind }) => kind === wanted).sort((a, b) =>
        compareVersions(a.version, b.version) ||
        compareText(a.description, b.description)
      );
    const baseline = only("B").slice(-1);
    return [
      ...only("beforeMigrate"),
      ...baseline,
      ...only("V").filter(({ version }) =>
        baseline.every((start) => compareVersions(version, start.version) > 0)
      ),
      ...["afterVersioned", "beforeRepeatables", "R"].flatMap(only),
      ...["afterMigrateApplied", "afterMigrate"].flatMap(only),
    ].map(({ name }) => name);
  },
  unread: ({ names }) =>
    names.filter((name) => /(?:^|\/)V\d[^/]*\.(?:java|kt)$/.test(name)),
  placeholders(folder: MigrationFolder) {
    const settings = settingsNear(folder);
    const configured: Placeholders = {};
    for (const [key, value] of Object.entries(settings)) {
      const name = /^flyway\.placeholders\.(.+)/.exec(key)?.[1];
      // Flyway fills these in from the environment.
      if (name && !value.includes("${")) configured[`\${${name}}`] = value;
    }
    return (spec, file) => ({
      "flyway:defaultSchema": defaultSchema(spec),
      "flyway:user": "postgres",
      "flyway:database": "postgres",
      // A fixed time, so that the schema can be cached.
      "flyway:timestamp": "2000-01-01 00:00:00",
      "flyway:filename": basename(file),
      "flyway:workingDirectory": ".",
      "flyway:table": settings["flyway.table"] ?? HISTORY,
      "flyway:environment": "default",
      ...configured,
    });
  },
  tables: (folder) => [{
    name: settingsNear(folder)["flyway.table"] || HISTORY,
    columns: { postgres: history("timestamp"), sqlite: history("text") },
  }],
};

function settingsNear(folder: MigrationFolder): Record<string, string> {
  const config = folder.near("flyway.toml", "flyway.conf", "conf/flyway.conf");
  return Object.fromEntries(
    parseTables(config?.text ?? "").flatMap(([heading, values]) =>
      Object.entries(values).map((
        [key, value],
      ) => [heading ? `${heading}.${key}` : key, value])
    ),
  );
}

function history(time: string): string {
  return `installed_rank int not null primary key, version varchar(50),
    description varchar(200) not null, type varchar(20) not null,
    script varchar(1000) not null, checksum int, installed_by varchar(100) not null,
    installed_on ${time} not null default current_timestamp,
    execution_time int not null, success boolean not null`;
}
