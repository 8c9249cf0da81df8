import myDb from "safeql-plugin-my-db";
import dates from "./dates_plugin.ts";
import library from "./library_plugin.ts";
import migrator from "./migrate_plugin.ts";

const server = (database: string) => `${process.env.SERVER_URL}/${database}`;
const absent = myDb({ connectionString: server("absent") });

export default {
  connections: [
    { plugins: [absent, myDb({ connectionString: server("live") })], targets: [{ tag: "live" }] },
    {
      migrationsDir: "migrations",
      connectionUrl: server("postgres"),
      plugins: [migrator()],
      targets: [{ tag: "shadow" }],
    },
    {
      migrationsDir: "migrations",
      plugins: [absent, library(), dates()],
      overrides: { types: { text: "string" } },
      targets: [{ tag: "sql" }],
    },
  ],
};
