import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  foldersUpFrom,
  type Project,
  projectFrom,
} from "@safeql/adapters/internal/project";
import {
  type QueryNamingOptions,
  readRules,
  type RuleName,
} from "@safeql/core/internal/config";
import type { ConnectionConfig } from "@safeql/core/internal/define_config";
import { SetupError } from "@safeql/core/internal/describe";
import { configsAround } from "../deno_lint/configs_around.ts";
import type { ProjectStore } from "../host/project_store.ts";
import type { LintFile } from "../rules/rule.ts";

export interface CheckSqlOptions {
  connections?: unknown;
}

/** What ESLint's config says of one rule in one file. */
export interface RuleSetUp {
  cwd: string;
  checkSql?: CheckSqlOptions;
  /** Those of `query-naming` or `format-sql`. */
  options?: { queriesDir?: string; clientIdentifierPattern?: RegExp | string };
}

/**
 * The project in which a rule runs under ESLint. The rules cache by project, and ESLint
 * clones options, so equal settings must give the same object.
 */
export class RuleProjects {
  readonly #packageDirs = new Map<string, string | undefined>();
  readonly #withoutFile = new Map<string, Project>();
  readonly #withRules = new WeakMap<Project, Map<string, Project>>();
  readonly #hasConfigs = new Map<string, boolean>();

  constructor(private readonly configFiles: ProjectStore) {}

  /** Throws a `SetupError`. */
  projectFor(name: RuleName, file: LintFile, setUp: RuleSetUp): Project {
    const { cwd, checkSql, options } = setUp;
    const base = checkSql?.connections === undefined
      ? this.configFiles.projectOf(file.path) ?? this.#empty(name, file, cwd)
      : this.#fromOptions(checkSql.connections, file, cwd);
    const variants = this.#withRules.get(base) ?? new Map<string, Project>();
    this.#withRules.set(base, variants);
    return remembered(variants, keyOf(options), () => ({
      ...base,
      // ESLint runs only the rules that are on, whatever the config's `rules` key says.
      rules: {
        "check-sql": {},
        "format-sql": {},
        "generated-query-freshness": {},
        "query-naming": namingOptions(options, base),
      },
    }));
  }

  /** The rules that read only text need no config. `check-sql` says so, unless other packages here have one. */
  #empty(name: RuleName, file: LintFile, cwd: string): Project {
    const isMissed = name === "check-sql" && file.kind === "script" &&
      file.templates.some(({ tag }) =>
        tag.type === "Identifier" && tag.name === "sql"
      ) &&
      !remembered(this.#hasConfigs, cwd, () => configsAround(cwd).length > 0);
    if (isMissed) {
      throw new SetupError(
        "No safeql.config.ts was found in this file's folder or above it. " +
          'Run `safeql init` to write one, or give the rule "connections".',
      );
    }
    return remembered(this.#withoutFile, cwd, () => ({
      dir: cwd,
      connections: [],
      rules: readRules(undefined, resolve),
    }));
  }

  #fromOptions(connections: unknown, file: LintFile, cwd: string): Project {
    const packageDir = this.#packageDir(dirname(file.path)) ?? cwd;
    const key = keyOf([packageDir, cwd, connections]);
    return remembered(this.#withoutFile, key, () => {
      // SafeQL's paths start at the file's package, but a monorepo's one config may mean its own folder.
      const paths = pathsIn(connections);
      const dir = [packageDir, cwd].find((dir) =>
        paths.every((path) => existsSync(resolve(dir, path)))
      );
      return projectFrom({ connections }, dir ?? packageDir);
    });
  }

  #packageDir(dir: string): string | undefined {
    return remembered(
      this.#packageDirs,
      dir,
      () =>
        foldersUpFrom(dir).find((it) => existsSync(join(it, "package.json"))),
    );
  }
}

/** The rule's own options, over those in the config's `rules` key. */
function namingOptions(
  options: RuleSetUp["options"],
  { dir, rules }: Project,
): QueryNamingOptions {
  const inConfig = rules["query-naming"] || {};
  try {
    const own = readRules(
      { "query-naming": options ?? true },
      (path) => resolve(dir, path),
    )["query-naming"] || {};
    return {
      queriesDir: own.queriesDir ?? inConfig.queriesDir,
      clientIdentifierPattern: own.clientIdentifierPattern ??
        inConfig.clientIdentifierPattern,
    };
  } catch {
    throw new SetupError(
      "clientIdentifierPattern is not a regular expression. Write one such as /^(client|db)$/.",
    );
  }
}

/** The files and folders that connections name, which are not yet known to be valid. */
function pathsIn(connections: unknown): string[] {
  return ([connections].flat() as (ConnectionConfig | null)[])
    .flatMap((it) => [
      it?.migrationsDir,
      it?.definitions,
      it?.queries,
      it?.dialect === "sqlite" && it.databaseUrl,
    ])
    .filter((path) => typeof path === "string");
}

function keyOf(settings: unknown): string {
  return JSON.stringify(
    settings ?? null,
    (_, value) =>
      value instanceof RegExp || typeof value === "bigint"
        ? String(value)
        : value,
  );
}

function remembered<Value>(
  known: Map<string, Value>,
  key: string,
  make: () => Value,
): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}
