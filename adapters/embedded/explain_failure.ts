import type { PostgresFailure } from "@safeql/core/internal/describe";

const OWN_SERVER = "set connectionUrl to use your own server";

/** Schemas that a Supabase project starts with. */
const SUPABASE =
  /^(?:auth|storage|realtime|vault|graphql|graphql_public|supabase_functions|net|cron)$/;

/** The message for a migration that needs what the embedded Postgres lacks. */
export function explainFailure(failure: PostgresFailure): string | undefined {
  const { message } = failure;
  const [, kind, name] =
    /^(extension|language|schema) "(.+)" (?:is not available|does not exist)$/s
      .exec(message) ?? [];
  if (kind === "schema") {
    return SUPABASE.test(name)
      ? `schema "${name}" is not in the embedded Postgres: Supabase makes it outside your migrations. Create what you use of it in a migration that sorts first, or set databaseUrl to your Supabase database.`
      : `${message}. If it is made outside your migrations, create it in one that sorts first, or set databaseUrl to a database that has it.`;
  }
  if (kind === "language" || message.endsWith("is not available") && kind) {
    return `${kind} "${name}" is not in the embedded Postgres. Check its name, or ${OWN_SERVER}.`;
  }
  if (/^could not (?:access file|load library) "/.test(message)) {
    return `${message}. The embedded Postgres cannot load it: ${OWN_SERVER}.`;
  }
}
