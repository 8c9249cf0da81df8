import { appendFileSync } from "node:fs";
import { definePlugin } from "@safeql/plugin-utils";
import postgres from "postgres-3";

export default definePlugin<{ url: string; password?: string; log?: string }>({
  name: "my-db",
  package: "./connection_plugin.ts",
  setup: ({ url, password, log }) => ({
    createConnection: {
      cacheKey: `my-db://${url}`,
      async handler() {
        if (log) appendFileSync(log, "connected\n");
        if (url.endsWith("/throw")) throw new Error(`No token for ${url}`);
        if (url.endsWith("/wrong")) return { query() {} };
        return postgres(url, {
          password: async () => password,
          transform: postgres.camel,
        });
      },
    },
  }),
});
