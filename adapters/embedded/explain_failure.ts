import type { PostgresFailure } from "@safeql/core/internal/describe";

const OWN_SERVER = "set connectionUrl to use your own server";

/** Schemas that a Supabase project starts with. */
const SUPABASE =
  "auth|storage|extensions|realtime|vault|graphql|graphql_public|supabase_functions";

const EXPLANATIONS: [RegExp, (name: string, message: string) => string][] = [
  [
    /^(extension ".+"(?= is not available)|language ".+"(?= does not exist))/s,
    (thing) =>
      `${thing} is not in the embedded Postgres. Set connectionUrl to use your own server.`,
  ],
  [
    new RegExp(
      `^(?:schema|relation) "(${SUPABASE})(?:\\.\\w+)?" does not exist$`,
    ),
    (schema, message) =>
      `${message} in the embedded Postgres. Supabase makes its "${schema}" schema outside your migrations: create what you use of it in a migration that sorts first, or set databaseUrl to your Supabase database in place of migrationsDir.`,
  ],
  [
    /^schema "(.+)" does not exist$/s,
    (_, message) =>
      `${message}. If it is made outside your migrations, create it in one that sorts first, or set databaseUrl to a database that has it.`,
  ],
  [
    /^could not (?:access file|load library) "(.+)"/,
    (library) =>
      `library "${library}" is not in the embedded Postgres. Check its name, or ${OWN_SERVER}.`,
  ],
  [
    /^could not open file "(.+)" for reading/,
    (path) =>
      `the embedded Postgres cannot read "${path}" or any other file. Use COPY … FROM stdin, or ${OWN_SERVER}.`,
  ],
];

/** The message for a migration that needs what the embedded Postgres lacks. */
export function explainFailure(
  { message }: PostgresFailure,
): string | undefined {
  for (const [pattern, explain] of EXPLANATIONS) {
    const name = pattern.exec(message)?.[1];
    if (name) return explain(name, message);
  }
}
