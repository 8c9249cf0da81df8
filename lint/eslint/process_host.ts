import process from "node:process";
import type { RuleName } from "@safeql/core/internal/config";
import { LinterHost } from "../host/linter_host.ts";
import type { Finding, LintFile } from "../rule_types/rule.ts";
import { type FileSetUp, ruleProject } from "./rule_project.ts";

/** An editor may be killed and never exit, so what was learnt is also saved after this long. */
const SAVE_MS = 5000;

let running: LinterHost | undefined;
let saving: ReturnType<typeof setTimeout> | undefined;

/** Runs a rule on the one host that this process has, which starts with the first call. */
export function lintInProcess(
  name: RuleName,
  file: LintFile,
  setUp: FileSetUp,
): Finding[] {
  const host = running ??= start();
  saving ??= setTimeout(() => {
    saving = undefined;
    host.projects.save();
  }, SAVE_MS).unref();
  const projectOf = () => ruleProject(host.projects, name, file, setUp);
  return host.lint(name, file, projectOf);
}

function start(): LinterHost {
  const host = new LinterHost({ offline: false });
  process.once("exit", () => host.projects.closeSync());
  return host;
}
