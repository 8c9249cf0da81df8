import process from "node:process";
import type { SetupError } from "@safeql/core/internal/describe";
import { shownPath } from "@safeql/project/internal";
import { painterFor, printable } from "./terminal.ts";

/** Prints why a command could not run, as `file:line:column: error: cause`. */
export function printSetupError(
  { message, place }: SetupError,
  cwd: string,
): void {
  const where = place &&
    [shownPath(place.file, cwd), place.line, place.column].filter(Boolean).join(
      ":",
    );
  const label = painterFor(process.stderr)("red", "error");
  console.error(
    "%s",
    `${where ? `${printable(where)}: ` : ""}${label}: ${printable(message)}`,
  );
}
