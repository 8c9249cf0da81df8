import { definePlugin } from "@safeql/plugin-utils";
import postgres from "postgres";

export default definePlugin<{ connectionString: string }>({
  name: "my-db",
  package: "safeql-plugin-my-db",
  setup: (config) => ({
    createConnection: {
      cacheKey: `my-db://${config.connectionString}`,
      handler: () => postgres(config.connectionString),
    },
  }),
});
