import { finished } from "node:stream/promises";
import {
  type PostgresFailure,
  SetupError,
} from "@safeql/core/internal/describe";
import { serverStandIns, THE_SERVER } from "../extensions/server_stand_ins.ts";
import { lackingFeature, substitute } from "../extensions/substitutes.ts";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput, SchemaStatement } from "../input/schema_input.ts";
import { type Prelude, preludeOf } from "../prelude/prelude.ts";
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
  const prelude = await preludeOf(input);
  const plugin = await findPlugin(input, "migrate");
  const hook = plugin && source.kind === "migrations" &&
    { plugin, migrationsDir: source.path };
  const statements = [
    ...prelude.platform?.statements ?? [],
    ...prelude.statements,
    ...hook ? input.readSetup() : input.readStatements(),
  ];
  return async ({ address, url }, signal) => {
    try {
      await apply(statements, prelude, address, signal);
    } catch (error) {
      if (!(error instanceof SetupError) || error.place?.file !== projectDir) {
        throw error;
      }
      throw new SetupError(
        `The server refused what platform or searchPath sets up: ${
          error.message.replace(/\.$/, "")
        }. Connect as a role that may, or remove connectionUrl to use the embedded Postgres.`,
      );
    }
    if (hook) {
      const { plugin, migrationsDir } = hook;
      const context = { databaseUrl: url, migrationsDir, projectDir };
      await runMigrateHook(plugin, address, context, signal);
    }
    return prelude.gaps;
  };
}

async function apply(
  statements: SchemaStatement[],
  prelude: Prelude,
  address: ServerAddress,
  signal: AbortSignal,
): Promise<void> {
  if (statements.length === 0) return;
  // A platform's extensions are not the user's to install.
  const standIn = prelude.platform ? serverStandIns(prelude.gaps) : undefined;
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
    await applyStatements(statements, {
      async run(text, copyData) {
        const confined = confineToShadow(text, address.options.database);
        if (confined) return await send(confined, copyData).catch(toFailure);
      },
      repair: (failure, text) =>
        isExistingRole(failure)
          ? []
          : prelude.repair?.(failure, text) ?? standIn?.(failure, text),
      findGap: ({ message }) => lackingFeature(message, THE_SERVER),
      substitute,
      advise: prelude.advise,
      usesStoredSettings: prelude.usesStoredSettings,
    }, prelude.gaps);
    sql.release();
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
