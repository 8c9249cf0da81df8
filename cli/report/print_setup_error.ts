import process from "node:process";
import type { SetupError } from "@safeql/core/internal/describe";
import { withPlace } from "@safeql/project/internal";
import { painterFor, printable } from "./terminal.ts";

/** Prints why a command could not run, as `file:line:column: error: cause`. */
export function printSetupError(
  { message, place }: Pick<SetupError, "message" | "place">,
  cwd: string,
): void {
  const label = painterFor(process.stderr)("red", "error");
  const where = printable(withPlace("", place, cwd));
  console.error("%s", `${where}${label}: ${printable(message)}`);
}
