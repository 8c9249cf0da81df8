import type { PostgresFailure } from "@safeql/core/internal/describe";

const OWN_SERVER = "set connectionUrl to use your own server";

const EXPLANATIONS: [RegExp, (name: string) => string][] = [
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
    if (name) return explain(name);
  }
}
