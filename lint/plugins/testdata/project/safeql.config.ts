import bun from "@safeql/lint/plugins/bun";
import denoPostgres from "@safeql/lint/plugins/deno-postgres";
import denoSqlite from "@safeql/lint/plugins/deno-sqlite";
import kysely from "@safeql/lint/plugins/kysely";
import postgresJs from "@safeql/lint/plugins/postgres-js";
import slonik from "@safeql/lint/plugins/slonik";

const definitions = "schema.sql";

export default {
  connections: [
    { definitions, plugins: [postgresJs()] },
    { definitions, plugins: [bun()] },
    { definitions, plugins: [slonik()] },
    { definitions, plugins: [kysely()] },
    { definitions, plugins: [denoPostgres()] },
    { definitions: "sqlite.sql", plugins: [denoSqlite()] },
    {
      definitions,
      driver: "prisma",
      targets: [
        { tag: "*.$queryRaw", transform: "{type}[]" },
        { tag: "*.$executeRaw", skipTypeAnnotations: true },
      ],
    },
    { definitions, driver: "pg", targets: [{ wrapper: "+(pool|client).query" }] },
  ],
};
