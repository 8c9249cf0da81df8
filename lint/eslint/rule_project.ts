import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { RuleName } from "@safeql/core/internal/config";
import type { ConnectionConfig } from "@safeql/core/internal/define_config";
import { DIALECTS } from "@safeql/core/internal/sql";
import { memoize } from "@safeql/core/internal/text";
import {
  foldersUpFrom,
  type Project,
  type Projects,
} from "@safeql/project/internal";
import { requireConfig } from "../host/missing_config.ts";
import type { LintFile } from "../rule_types/rule.ts";
import { migrationsFolderOf } from "../sql_text/migrations_folder.ts";

/** What ESLint's config says of a file. */
export interface FileSetUp {
  cwd: string;
  /** From the options of `check-sql`. */
  connections?: unknown;
  /** The rule runs only if the config's `rules` turns it on. */
  followsConfig?: boolean;
}

/** The project in which a rule runs under ESLint, whose own config says which rules are on. Throws a `SetupError`. */
export function ruleProject(
  projects: Projects,
  name: RuleName,
  file: LintFile,
  { cwd, connections, followsConfig }: FileSetUp,
): Project | undefined {
  let project = connections === undefined
    ? projects.nearest(file.path)
    : projects.from({ connections }, baseFolder(connections, file, cwd));
  if (!project && name === "check-sql") {
    requireConfig(file, cwd, ', or give the rule "connections"');
  }
  if (followsConfig && !project?.rules[name]) return undefined;
  // The rules that read only text need no config.
  project ??= projects.from(undefined, cwd);
  // Migration tools keep checksums of the files that they have applied.
  const isKeptAsWritten = name === "format-sql" && file.kind === "sql" &&
    migrationsFolderOf(file.path, project) !== undefined;
  return isKeptAsWritten ? undefined : project;
}

const packageDirOf = memoize((dir: string) =>
  foldersUpFrom(dir).find((it) => existsSync(join(it, "package.json")))
);

/** SafeQL's paths start at the file's package, but a monorepo's one config may mean its own folder. */
function baseFolder(connections: unknown, file: LintFile, cwd: string): string {
  const packageDir = packageDirOf(dirname(file.path)) ?? cwd;
  // The connections are not yet known to be valid.
  const paths = ([connections].flat() as (ConnectionConfig | null)[])
    .flatMap((it) => [
      it?.migrationsDir,
      it?.definitions,
      it?.queries,
      !DIALECTS[it?.dialect ?? "postgres"]?.hasServer && it?.databaseUrl,
    ])
    .filter((path) => typeof path === "string");
  return [packageDir, cwd].find((dir) =>
    paths.every((path) => existsSync(resolve(dir, path)))
  ) ?? packageDir;
}
