import type { Reply } from "@safeql/adapters/internal/worker";
import { type QueryError, SetupError } from "@safeql/core/internal/describe";

/** The error for a query that took its engine down, after which a new one serves the other queries. */
export function faultOfQuery(reply: Reply): QueryError | undefined {
  const fault = (message: string, hint: string): QueryError => ({
    kind: "error",
    message,
    hint,
    transient: true,
  });
  if ("crash" in reply) {
    return fault(
      `SafeQL failed on this query: ${reply.crash.split("\n")[0]}`,
      "Please report this as a bug.",
    );
  }
  if (!("stopped" in reply) || reply.stopped.stage !== "queries") {
    return undefined;
  }
  const what = reply.cause
    ? `died on this query (${reply.cause})`
    : `spent over ${reply.stopped.seconds} s on this query`;
  return fault(
    `The database engine ${what}, and was restarted.`,
    "Simplify the query, or split it.",
  );
}

/** Why an engine cannot serve at all. */
export function faultOfEngine(
  reply: Exclude<Reply, { result: unknown } | { crash: string }>,
): SetupError {
  if ("failure" in reply) {
    return new SetupError(
      reply.failure.message,
      reply.failure.place,
      reply.failure.plugin,
    );
  }
  const { stopped: { stage, seconds, place }, cause } = reply;
  const message = cause
    ? `The database engine stopped: ${cause}. Check that it has enough memory, and run again.`
    : stage === "schema"
    ? `The migrations were stopped here, at the limit of ${seconds} s. ` +
      "Move slow data changes out of them, or describe the schema with definitions."
    : `The database engine did not answer in ${seconds} s. Run again on a less busy machine.`;
  return new SetupError(message, place);
}
