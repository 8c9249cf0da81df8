/** The packages and names that mean another database, by what a message calls it. */
const OTHERS: [string, RegExp][] = [
  ["ClickHouse", /clickhouse/i],
  ["MySQL", /mysql|mariadb|planetscale/i],
  ["SQL Server", /mssql|tedious/i],
  ["BigQuery", /bigquery/i],
  ["Snowflake", /snowflake/i],
  ["DuckDB", /duckdb/i],
  ["Oracle", /oracledb/i],
  ["Cassandra", /cassandra/i],
  ["Athena", /athena/i],
  ["Cosmos DB", /@azure\/cosmos/],
  ["Couchbase", /couchbase/i],
  ["Databricks", /databricks/i],
  ["InfluxDB", /influx/i],
  ["Salesforce", /jsforce/i],
  ["Spanner", /@google-cloud\/spanner/],
];

/** The database, of those that we do not check, that a package's or a function's name speaks of. */
export function otherDatabase(name: string): string | undefined {
  return OTHERS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** Whether a package sends SQL to any database, so that its objects are not another library's. */
export function isDatabasePackage(name: string): boolean {
  return otherDatabase(name) !== undefined ||
    /^(?:pg|pg-promise|postgres|slonik|kysely|knex|drizzle-orm|sequelize|typeorm|sqlite3?|sql\.js|better-sqlite3|(?:node|bun):sqlite|libsql|@libsql\/\w+|expo-sqlite|@db\/\w+|@electric-sql\/pglite|@neondatabase\/serverless|@vercel\/postgres|@prisma\/client)$/
      .test(name);
}

/** ClickHouse's `{name: Type}`, and its own clauses. */
const CLICKHOUSE =
  /(?<!\$)\{\s*\w+\s*:\s*(?:String|U?Int\d+|Float\d+|Date\w*|Array|UUID|Boolean|Map)\b|\bPREWHERE\b|\bFINAL\s+WHERE\b/;

/** The database, of those that we do not check, whose own syntax some SQL has. */
export function databaseOfSyntax(sql: string): string | undefined {
  return CLICKHOUSE.test(sql) ? "ClickHouse" : undefined;
}

/** Why SQL for such a database is skipped. */
export function notChecked(database: string): string {
  return `It is for ${database}, which SafeQL does not check.`;
}
