import process from "node:process";
import type { Description } from "@safeql/core/internal/describe";

/** Why a description is looser, or less checked, than it should be. */
export function fallbacksOf(description: Description | undefined): string[] {
  return description?.kind === "query" ? description.fallbacks ?? [] : [];
}

/** With `SAFEQL_FALLBACKS=error`, as under test, a description that has a fallback is an error. */
export function unlessFallbackIsError(description: Description): Description {
  const causes = fallbacksOf(description);
  return causes.length > 0 && fallbacksAreErrors()
    ? { kind: "error", message: `Fallback: ${causes.join(" ")}` }
    : description;
}

export function fallbacksAreErrors(): boolean {
  return process.env.SAFEQL_FALLBACKS === "error";
}
