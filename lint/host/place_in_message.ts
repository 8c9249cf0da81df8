// A linter can report only in the file that it is linting, so a place in another goes into the message.
import { relative, sep } from "node:path";
import process from "node:process";
import { readTextFile } from "@safeql/adapters/internal/files";
import type { FilePlace, SetupError } from "@safeql/core/internal/describe";
import { positionsIn, type Span } from "@safeql/core/internal/text";
import type { Finding } from "../rules/rule.ts";

export function setupFinding(error: SetupError, at: Span): Finding {
  const { message, place, plugin } = error;
  return {
    start: at.start,
    end: at.end,
    messageId: plugin ? "pluginError" : "error",
    message: place ? `${shown(place)}: ${message}` : message,
  };
}

export function withPlaceInMessage(finding: Finding): Finding {
  if (!finding.elsewhere) return finding;
  const { file, start } = finding.elsewhere;
  const place = { file, ...positionsIn(readTextFile(file).text)(start) };
  return { ...finding, message: `${shown(place)}: ${finding.message}` };
}

function shown({ file, line, column }: FilePlace): string {
  const path = relative(process.cwd(), file).replaceAll(sep, "/");
  return [path, line, column].filter(Boolean).join(":");
}
