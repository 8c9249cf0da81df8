import { SetupError } from "@safeql/core/internal/describe";
import { configsAround } from "@safeql/project/internal";
import type { LintFile } from "../rule_types/rule.ts";

const hasConfigs = new Map<string, boolean>();

/** For a file that no config governs: throws if it seems to have SQL, unless other packages here have a config. */
export function requireConfig(
  file: LintFile,
  cwd: string,
  otherWay = "",
): void {
  const hasSql = file.kind === "script" &&
    file.templates.some(({ tag }) =>
      tag.type === "Identifier" && tag.name === "sql"
    );
  if (!hasSql) return;
  if (!hasConfigs.has(cwd)) hasConfigs.set(cwd, configsAround(cwd).length > 0);
  if (hasConfigs.get(cwd)) return;
  throw new SetupError(
    `No safeql.config.ts was found in this file's folder or above it. Run \`safeql init\` to write one${otherWay}.`,
  );
}
