import { readdirSync, readFileSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";
import { type AsyncClient, createPgliteClient } from "@safeql/client";

/** Lends a new in-memory Postgres with the migrations applied. For a server, use `createPgClient`. */
export async function withDatabase(
  use: (client: AsyncClient) => Promise<void>,
): Promise<void> {
  const database = await PGlite.create();
  try {
    const migrations = new URL("migrations/", import.meta.url);
    for (const name of readdirSync(migrations).sort()) {
      await database.exec(readFileSync(new URL(name, migrations), "utf8"));
    }
    await use(createPgliteClient(database));
  } finally {
    await database.close();
  }
}
