// Run in a project of marked queries, as JavaScript: imports one of its files, and prints what came of the flagged lines.
import { createRequire } from "node:module";
import process from "node:process";

const [name, miniflareFolder] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const url = process.env.TEST_URL!;

/** What some files expect to find. */
const SETUPS: Record<string, () => Promise<(() => unknown) | void>> = {
  async prisma() {
    const { openPrisma } = await import("./open_prisma.js" as string);
    Object.assign(globalThis, { prisma: openPrisma(url) });
  },

  /** Requests are answered here as Neon's proxy does: one statement each, with the text of each value. */
  async neon() {
    const { neonConfig } = await import("@neondatabase/serverless" as string);
    const pool = new (require("pg").Pool)({ connectionString: url });
    const answer = async ({ query, params }: Record<string, unknown>) => {
      const { fields, rows } = await pool.query({
        text: query,
        values: params,
        queryMode: "extended",
        rowMode: "array",
        types: { getTypeParser: () => String },
      });
      return { fields, rows };
    };
    neonConfig.fetchFunction = async (_: string, init: { body: string }) => {
      const body = JSON.parse(init.body);
      return Response.json(
        body.queries
          ? { results: await Promise.all(body.queries.map(answer)) }
          : await answer(body),
      );
    };
  },

  async d1() {
    const { Miniflare } = require(`${miniflareFolder}/node_modules/miniflare`);
    const miniflare = new Miniflare({
      host: "127.0.0.1",
      // Otherwise it downloads `request.cf` from Cloudflare.
      cf: false,
      compatibilityDate: "2026-04-26",
      modules: true,
      script: "export default {}",
      d1Databases: ["DB"],
    });
    const DB = await miniflare.getD1Database("DB");
    await DB.exec(process.env.TEST_SCRIPT);
    Object.assign(globalThis, { env: { DB } });
    return () => miniflare.dispose();
  },
};

const threw: Record<number, boolean> = {};
Object.assign(globalThis, {
  flagged: (line: number, run: () => Promise<void>) =>
    run().then(() => threw[line] = false, () => threw[line] = true),
});
const close = await SETUPS[name]?.();
try {
  await import(`./${name}.js`);
} finally {
  await close?.();
}
console.log(JSON.stringify(threw));
// The files leave their pools open.
process.exit(0);
