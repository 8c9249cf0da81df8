import type { ClientOptions, QueryEvent } from "./client.ts";
import type { Statement } from "./statement.ts";

/** Reports the end of a query, with what it threw if it failed. */
export type EndTrace = (failure?: { error: unknown }) => void;

export function startTrace(
  { onQuery }: ClientOptions,
  operation: QueryEvent["operation"],
  { name, sql, args }: Statement,
): EndTrace {
  if (!onQuery) return () => {};
  const start = performance.now();
  return (failure) => {
    const durationMs = performance.now() - start;
    try {
      onQuery({ name, sql, args, operation, durationMs, ...failure });
    } catch {
      // A write that succeeded must not look failed because its tracer is broken.
    }
  };
}
