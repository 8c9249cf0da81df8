import { SetupError } from "@safeql/core/internal/describe";
import { firstStatementIn } from "@safeql/core/internal/template";
import { memoize } from "@safeql/core/internal/text";
import { configsAround } from "@safeql/project/internal";
import type { LintFile } from "../rule_types/rule.ts";

const hasConfigs = memoize((cwd: string) => configsAround(cwd).length > 0);

/** For a file that no config governs: throws if it seems to have SQL, unless other packages here have a config. */
export function requireConfig(
  file: LintFile,
  cwd: string,
  otherWay = "",
): void {
  const hasSql = file.kind === "script" &&
    (file.templates.some(({ tag }) =>
      tag.type === "Identifier" && tag.name === "sql"
    ) || firstStatementIn(file.text) !== undefined);
  if (!hasSql || hasConfigs(cwd)) return;
  throw new SetupError(
    `No safeql.config.ts was found in this file's folder or above it. Run \`safeql init\` to write one${otherWay}.`,
  );
}
