// A linter can report only in the file that it is linting, so a place in another goes into the message.
import process from "node:process";
import type { SetupError } from "@safeql/core/internal/describe";
import { positionsIn, type Span } from "@safeql/core/internal/text";
import { readTextFile, withPlace } from "@safeql/project/internal";
import type { Finding } from "../rule_types/rule.ts";

export function setupFinding(error: SetupError, at: Span): Finding {
  const { message, place, plugin } = error;
  return {
    start: at.start,
    end: at.end,
    messageId: plugin ? "pluginError" : "error",
    message: withPlace(message, place, process.cwd()),
  };
}

export function withPlaceInMessage(finding: Finding): Finding {
  if (!finding.elsewhere) return finding;
  const { file, start } = finding.elsewhere;
  const place = { file, ...positionsIn(readTextFile(file).text)(start) };
  const message = withPlace(finding.message, place, process.cwd());
  return { ...finding, message };
}
