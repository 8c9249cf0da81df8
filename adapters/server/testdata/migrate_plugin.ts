import { readFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin } from "@safeql/plugin-utils";
import postgres from "postgres-3";

/** Makes the tables that `tables.json` lists. */
export default definePlugin<{ through: "sql" | "databaseUrl" }>({
  name: "tables",
  package: "./migrate_plugin.ts",
  setup: ({ through }) => ({
    async migrate({ sql, databaseUrl, migrationsDir, projectDir }) {
      readFileSync(join(projectDir, "safeql.config.ts"));
      const tables = JSON.parse(
        readFileSync(join(migrationsDir, "tables.json"), "utf8"),
      );
      const db = through === "sql" ? sql : postgres(databaseUrl);
      await db`create table applied (names text[])`;
      await Promise.all(
        Object.entries(tables).map(([name, columns]) =>
          db.begin(async (tx) => {
            await tx.unsafe(`create table ${name} (${columns})`);
            await tx`insert into applied values (${[name]})`;
          })
        ),
      );
      if (db !== sql) await db.end();
    },
  }),
});
