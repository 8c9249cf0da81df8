import { definePlugin } from "@safeql/plugin-utils";

export default definePlugin({
  name: "migrator",
  package: "./migrate_plugin.ts",
  setup: () => ({
    async migrate({ sql }) {
      await sql`create table migrated (n int not null)`;
    },
  }),
});
