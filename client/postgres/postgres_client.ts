import type { AsyncClient, ClientOptions, Query } from "../query/client.ts";
import { sql } from "../query/sql.ts";
import { toStatement } from "../query/statement.ts";
import { startTrace } from "../query/trace.ts";
import type { TransactionScope } from "../transaction/transaction_scope.ts";
import { PostgresChannel } from "./postgres_channel.ts";
import type { Outcome, PostgresConnection } from "./postgres_connection.ts";
import { fitsCursor, readCursor } from "./read_cursor.ts";

/** A place on one connection, for as long as a transaction or cursor needs it. */
interface Reserved {
  channel: PostgresChannel;
  scope: TransactionScope;
  release?(): unknown;
}

/** Where a client's statements go: to a pool, or to one scope of one connection. */
interface Route {
  query(sql: string, args: unknown[]): Promise<Outcome>;
  reserve(): Reserved | Promise<Reserved>;
}

export function createPostgresClient<Driver extends object>(
  driver: Driver,
  connection: PostgresConnection,
  options: ClientOptions = {},
): AsyncClient<Driver> {
  const { query, lease } = connection;
  if (!lease) {
    const channel = PostgresChannel.of(driver, connection);
    return clientOn(routeTo(channel, channel.root), driver, options);
  }
  const reserve = async () => {
    const leased = await lease();
    const channel = new PostgresChannel(leased);
    const release = () => leased.release(channel.broken);
    return { channel, scope: channel.root, release };
  };
  return clientOn({ query, reserve }, driver, options);
}

function routeTo(channel: PostgresChannel, scope: TransactionScope): Route {
  return {
    query: (sql, args) =>
      channel.turn(scope.current(), () => channel.send(sql, args)),
    reserve: () => ({ channel, scope: scope.current() }),
  };
}

function clientOn<Driver>(
  route: Route,
  driver: Driver,
  options: ClientOptions,
): AsyncClient<Driver> {
  async function execute(operation: "all" | "run", given: Query) {
    const query = toStatement(given, "postgres");
    const end = startTrace(options, operation, query);
    try {
      const outcome = await route.query(query.sql, query.args);
      end();
      return outcome;
    } catch (error) {
      end({ error });
      throw error;
    }
  }

  const client: AsyncClient<Driver> = {
    driver,
    dialect: "postgres",
    sync: false,
    all: async <T>(query: Query) => (await execute("all", query)).rows as T[],
    run: async (query) => ({
      rowsAffected: (await execute("run", query)).rowsAffected,
    }),
    sql: (strings, ...values) => client.all(sql(strings, ...values)),
    async *iterate<T>(given: Query) {
      const query = toStatement(given, "postgres");
      const end = startTrace(options, "iterate", query);
      let reserved: Reserved | undefined;
      let failure;
      try {
        if (fitsCursor(query.sql)) {
          reserved = await route.reserve();
          const { channel, scope } = reserved;
          const rows = readCursor(channel, scope, query.sql, query.args);
          yield* rows as AsyncIterable<T>;
        } else {
          yield* (await route.query(query.sql, query.args)).rows as T[];
        }
      } catch (error) {
        failure = { error };
        throw error;
      } finally {
        await reserved?.release?.();
        end(failure);
      }
    },
    async transaction(work) {
      const reserved = route.reserve();
      // On one connection the turn is taken at once, so that work runs in the order of the calls.
      const { channel, scope, release } = "then" in reserved
        ? await reserved
        : reserved;
      try {
        return await channel.transaction(
          scope,
          (inner) => work(clientOn(routeTo(channel, inner), driver, options)),
        );
      } finally {
        await release?.();
      }
    },
  };
  return client;
}
