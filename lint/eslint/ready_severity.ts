// ESLint takes a rule's severity from its own config, before any file is linted. So our ready configs
// look up the SafeQL configs near the working folder when ESLint reads them.
import process from "node:process";
import { type RuleName, warns } from "@safeql/core/internal/config";
import { orSetupError, SetupError } from "@safeql/core/internal/describe";
import { memoize } from "@safeql/core/internal/text";
import { configsAround, divertStdout } from "@safeql/project/internal";
import { processHost } from "./process_host.ts";

const configsNear = memoize(configsAround);
const given = new Map<RuleName, "error" | "warn">();

/** `"warn"` if every config says so. */
export function readySeverity(name: RuleName): "error" | "warn" {
  const configs = configsNear(process.cwd());
  const restoreStdout = divertStdout();
  try {
    const allWarn = configs.length > 0 && configs.every((config) => {
      // A config's fault is reported in the files that it governs.
      const project = orSetupError(() =>
        processHost().projects.nearest(config)!
      );
      return !(project instanceof SetupError) && warns(project.rules, name);
    });
    return given.set(name, allWarn ? "warn" : "error").get(name)!;
  } finally {
    restoreStdout();
  }
}

/** Whether a ready config has made the rule an error for all projects, though some may want warnings. */
export function isReadyError(name: RuleName): boolean {
  return given.get(name) === "error";
}
