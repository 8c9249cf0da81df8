import { finished } from "node:stream/promises";
import type { PostgresFailure } from "@safeql/core/internal/describe";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { applyStatements } from "../postgres/apply_statements.ts";
import { confineToShadow } from "./confine_to_shadow.ts";
import { connectionProblem } from "../postgres/connection_problem.ts";
import { runMigrateHook } from "../postgres/migrate_hook.ts";
import { findPlugin } from "../postgres/plugin_hooks.ts";
import type { ServerAddress } from "../postgres/server_address.ts";
import { ServerConnection, toFailure } from "../postgres/server_connection.ts";

/** Fills an empty shadow database, and gives its gaps. `signal` says that the server has been lost. */
export type Migration = (
  shadow: { address: ServerAddress; url: string },
  signal: AbortSignal,
) => Promise<Gap[]>;

/** Reads the migrations or finds the `migrate` hook, so that their faults show before a database is made. */
export async function planShadowMigration(
  input: SchemaInput,
): Promise<Migration> {
  const { source, projectDir } = input;
  const plugin = await findPlugin(input, "migrate");
  if (plugin && source.kind === "migrations") {
    const setup = input.readSetup();
    return async ({ address, url }, signal) => {
      const gaps = await apply(setup, address, signal);
      await runMigrateHook(plugin, address, {
        databaseUrl: url,
        migrationsDir: source.path,
        projectDir,
      }, signal);
      return gaps;
    };
  }
  const statements = input.readStatements();
  return ({ address }, signal) => apply(statements, address, signal);
}

async function apply(
  statements: SchemaStatement[],
  address: ServerAddress,
  signal: AbortSignal,
): Promise<Gap[]> {
  if (statements.length === 0) return [];
  const connection = new ServerConnection(address);
  signal.addEventListener("abort", () => connection.close());
  try {
    const sql = await connection.watch(connection.sql.reserve());
    const send = async (
      text: string,
      copyData?: string,
    ): Promise<undefined> => {
      if (copyData === undefined) await sql.unsafe(text).raw();
      else await finished((await sql.unsafe(text).writable()).end(copyData));
    };
    const gaps = await applyStatements(statements, {
      async run(text, copyData) {
        const confined = confineToShadow(text, address.options.database);
        if (confined) return await send(confined, copyData).catch(toFailure);
      },
      repair: (failure) => isExistingRole(failure) ? [] : undefined,
    });
    sql.release();
    return gaps;
  } catch (error) {
    throw connectionProblem(address, error);
  } finally {
    await connection.close();
  }
}

/** Roles belong to the server, so an earlier run's are still there, and another run may be making them. */
function isExistingRole({ code, message }: PostgresFailure): boolean {
  return code === "42710" && /^role /.test(message) ||
    code === "23505" && message.includes("pg_authid_rolname_index");
}
