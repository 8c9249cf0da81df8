import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";

const VERSIONS = { postgres: "0.19.5", sqlite: "0.13.0" };

// deno-lint-ignore no-explicit-any
export type JsrDriver = { module: any; missing?: never } | {
  module?: never;
  missing: string;
};

/**
 * `@db/postgres` or `@db/sqlite`, or why it is missing. They are on JSR only, so they are kept out of
 * the import map, which must resolve without it. `SAFEQL_TEST_JSR` names a folder whose `postgres/mod.ts`
 * and `sqlite/mod.ts` stand in.
 */
export async function loadJsrDriver(
  name: keyof typeof VERSIONS,
): Promise<JsrDriver> {
  const folder = process.env.SAFEQL_TEST_JSR;
  if (folder) {
    const { href } = pathToFileURL(join(folder, name, "mod.ts"));
    return { module: await import(href) };
  }
  const specifier = `jsr:@db/${name}@${VERSIONS[name]}`;
  try {
    return { module: await import(specifier) };
  } catch (error) {
    const [reason] = (error as Error).message.split("\n");
    // The second is `@db/sqlite`, which downloads its library from GitHub.
    if (!/JSR package|Failed to load SQLite3/.test(reason)) throw error;
    return { missing: reason };
  }
}

/** Registers a test that is given the driver's module, or is ignored with the reason in its name. */
export async function testWithJsrDriver(
  name: keyof typeof VERSIONS,
  title: string,
  test: (module: JsrDriver["module"], t: Deno.TestContext) => unknown,
): Promise<void> {
  const { module, missing } = await loadJsrDriver(name);
  Deno.test({
    name: missing ? `${title} (skipped: ${missing})` : title,
    ignore: missing !== undefined,
    fn: async (t) => void await test(module, t),
  });
}
