import process from "node:process";
import type { RuleName } from "@safeql/core/internal/config";
import { LinterHost } from "../host/linter_host.ts";
import type { Finding, LintFile } from "../rules/rule.ts";
import { migrationsFolderOf } from "../sql_text/migrations_folder.ts";
import { RuleProjects, type RuleSetUp } from "./rule_project.ts";

/** An editor may be killed and never exit, so what was learnt is also saved after this long. */
const SAVE_MS = 5000;

let running: { host: LinterHost; projects: RuleProjects } | undefined;
let saving: ReturnType<typeof setTimeout> | undefined;

/** Runs a rule on the one host that this process has, which starts with the first call. */
export function lintInProcess(
  name: RuleName,
  file: LintFile,
  setUp: RuleSetUp,
): Finding[] {
  const { host, projects } = running ??= start();
  saving ??= setTimeout(() => {
    saving = undefined;
    host.save();
  }, SAVE_MS).unref();
  return host.lint(name, file, () => {
    const project = projects.projectFor(name, file, setUp);
    // Migration tools keep checksums of the files that they have applied.
    const isKeptAsWritten = name === "format-sql" && file.kind === "sql" &&
      migrationsFolderOf(file.path, project) !== undefined;
    return isKeptAsWritten ? undefined : project;
  });
}

function start(): NonNullable<typeof running> {
  const host = new LinterHost({ offline: false });
  process.once("exit", () => {
    host.save();
    host.release();
  });
  return { host, projects: new RuleProjects(host.projects) };
}
