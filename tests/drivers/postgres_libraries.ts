// Libraries that run SQL through a driver of their own choosing. Tests only install them.
import { createRequire } from "node:module";
import { join } from "node:path";
import pg from "pg";
import postgres3 from "postgres-3";
import { installPackages, pinned } from "../support/npm_packages.ts";

/** An open library. */
export interface Library extends AsyncDisposable {
  /** The rows of a statement that has a value between each two pieces. */
  rows(pieces: readonly string[], ...values: unknown[]): Promise<unknown[]>;
}

// deno-lint-ignore no-explicit-any
function load(specifier: string): any {
  const names = [
    "@neondatabase/serverless",
    "drizzle-orm",
    "knex",
    "pg",
    "pg-promise",
  ];
  const folder = installPackages({
    ...Object.fromEntries(names.map((name) => [name, pinned(name)])),
    postgres: pinned("postgres-3"),
  });
  return createRequire(join(folder, "package.json"))(specifier);
}

const numbered = (pieces: readonly string[]): string =>
  pieces.reduce((text, piece, i) => `${text}$${i}${piece}`);

export function openPgPromise(url: string): Library {
  const database = load("pg-promise")()(url);
  return {
    rows: (pieces, ...values) => database.any(numbered(pieces), values),
    [Symbol.asyncDispose]: () => database.$pool.end(),
  };
}

export function openKnex(url: string): Library {
  const knex = load("knex")({ client: "pg", connection: url });
  return {
    rows: async (pieces, ...values) =>
      (await knex.raw(pieces.join("?"), values)).rows,
    [Symbol.asyncDispose]: () => knex.destroy(),
  };
}

export function openDrizzle(
  url: string,
  driver: "node-postgres" | "postgres-js",
): Library {
  const { sql } = load("drizzle-orm");
  const database = load(`drizzle-orm/${driver}`).drizzle(
    driver === "postgres-js" ? postgres3(url) : url,
  );
  return {
    async rows(pieces, ...values) {
      // Without `param`, the tag writes an array as a list, and `undefined` as nothing.
      const result = await database.execute(
        sql(pieces, ...values.map((value) => sql.param(value))),
      );
      return result.rows ?? result;
    },
    [Symbol.asyncDispose]: () => database.$client.end(),
  };
}

/** Neon's HTTP function. Its requests are answered here as Neon's proxy does: with the text of each value. */
export function openNeon(url: string): Library {
  const { neon, neonConfig } = load("@neondatabase/serverless");
  const pool = new pg.Pool({ connectionString: url });
  neonConfig.fetchFunction = async (_: string, { body }: { body: string }) => {
    const { query, params } = JSON.parse(body);
    const { fields, rows } = await pool.query({
      text: query,
      values: params,
      rowMode: "array",
      types: { getTypeParser: () => String },
    });
    return Response.json({ fields, rows });
  };
  const sql = neon(url);
  return {
    rows: (pieces, ...values) => sql.query(numbered(pieces), values),
    [Symbol.asyncDispose]: () => pool.end(),
  };
}
