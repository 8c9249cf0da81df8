import { createHash } from "node:crypto";
import { basename } from "node:path";
import {
  pathsOf,
  type ShadowDatabase as ShadowConfig,
} from "@safeql/core/internal/config";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import type { Gap } from "../gaps/gap.ts";
import type { SchemaInput } from "../input/schema_input.ts";
import {
  parseServerUrl,
  type ServerAddress,
  urlOfDatabase,
} from "../postgres/server_address.ts";
import { ServerConnection } from "../postgres/server_connection.ts";

/** A connection to the database that has a source's schema. */
export interface SourceConnection {
  connection: ServerConnection;
  /** What a shadow database could not be given. */
  gaps?: Gap[];
  /** Also gives up the plugin's instance or the shadow database. */
  close(): Promise<void>;
}

/** Reaches a server or a plugin's database, or builds a shadow database. Throws `SetupError`. */
export async function connectToSource(
  input: SchemaInput,
): Promise<SourceConnection> {
  const { source, projectDir } = input;
  if (source.kind === "server") {
    const address = parseServerUrl(source.url, "databaseUrl", projectDir);
    return withCleanup(connectWithPath(address, input));
  }
  if (source.kind === "plugin") {
    const { borrowPluginAddress } = await import("./plugin_address.ts");
    const { address, release } = await borrowPluginAddress(input);
    return withCleanup(connectWithPath(address, input), release);
  }
  if ("shadow" in source && source.shadow) {
    return await buildShadow(input, pathsOf(source)[0], source.shadow);
  }
  throw new TypeError(`A ${source.kind} source is not on a server`);
}

async function buildShadow(
  input: SchemaInput,
  path: string,
  { connectionUrl, databaseName }: ShadowConfig,
): Promise<SourceConnection> {
  const { projectDir } = input;
  const server = parseServerUrl(connectionUrl, "connectionUrl", projectDir);
  const { ShadowDatabase } = await import("./shadow_database.ts");
  const { planShadowMigration } = await import("./migrate_shadow.ts");
  const migrate = await planShadowMigration(input);
  const shadow = await ShadowDatabase.create(
    server,
    databaseName || derivedName(projectDir, path),
    !!databaseName,
  );
  const database = shadow.name;
  const address = { ...server, options: { ...server.options, database } };
  let gaps: Gap[] = [];
  try {
    const url = urlOfDatabase(connectionUrl, database, projectDir);
    await shadow.whileAlive(async (signal) => {
      gaps = await migrate(
        { address: withPathAtLogin(address, input), url },
        signal,
      );
    });
    await shadow.restoreMark();
  } catch (error) {
    await shadow.close();
    throw error;
  }
  // A new session, so that no setting of a migration's leaks into checking.
  const connection = connectWithPath(address, input);
  return { ...withCleanup(connection, () => shadow.close()), gaps };
}

/** The config's search path comes before the URL's. */
function connectWithPath(
  address: ServerAddress,
  { searchPath = address.searchPath }: SchemaInput,
): ServerConnection {
  return new ServerConnection({ ...address, searchPath });
}

/** Migrations have a session to themselves, and each file's `RESET ALL` goes back to what it logged in with. */
function withPathAtLogin(
  address: ServerAddress,
  { searchPath }: SchemaInput,
): ServerAddress {
  const { options } = address;
  if (searchPath || !address.searchPath) return address;
  const search_path = address.searchPath.map(quoteIdentifier).join(", ");
  const connection = { ...options.connection, search_path };
  return { ...address, options: { ...options, connection } };
}

function derivedName(projectDir: string, path: string): string {
  const project = basename(projectDir).toLowerCase().replace(/\W+/g, "_");
  const hash = createHash("sha256").update(path).digest("hex");
  return `safeql_${project.slice(0, 30)}_${hash.slice(0, 8)}`;
}

function withCleanup(
  connection: ServerConnection,
  cleanUp?: () => Promise<void>,
): SourceConnection {
  return {
    connection,
    async close() {
      await connection.close();
      await cleanUp?.();
    },
  };
}
