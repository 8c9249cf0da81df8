import type { SchemaStatement } from "@safeql/adapters/internal/input";
import {
  type Dialect,
  quoteIdentifier,
  quoteString,
} from "@safeql/core/internal/sql";
import { escaped } from "@safeql/core/internal/text";
import { createdBy } from "./created_names.ts";
import type { MigrationPlan } from "./plan_migrations.ts";
import type { OwnTable } from "./tools/tool.ts";

const CREATE: Record<Dialect, (table: OwnTable, columns: string) => string> = {
  postgres({ schema, name }, columns): string {
    const table = [schema ?? [], name].flat().map(quoteIdentifier).join(".");
    const body = `begin ${
      schema ? `create schema if not exists ${quoteIdentifier(schema)};` : ""
    } create table if not exists ${table} (${columns}); exception when invalid_schema_name then null; end`;
    // The migrations may have left no schema on the search path.
    return `do ${quoteString(body, "postgres")}`;
  },
  sqlite: ({ name }, columns) =>
    `create table if not exists ${quoteIdentifier(name)} (${columns})`,
};

/**
 * Adds the tool's own tables. They come last, so that a dump may create them and their schema. One that
 * the migrations use and do not create comes first as well.
 */
export function withBookkeeping(
  statements: SchemaStatement[],
  { tables, folder }: MigrationPlan,
  dialect: Dialect,
): SchemaStatement[] {
  const create = (table: OwnTable): SchemaStatement[] => {
    const columns = table.columns[dialect];
    return columns === undefined ? [] : [{
      text: CREATE[dialect](table, columns),
      file: folder,
      placeOf: () => ({ file: folder, line: 1, column: 1 }),
    }];
  };
  const early = tables.filter(({ schema, name }) => {
    // A name as common as `changes` is the tool's only in the tool's schema.
    const words = name.includes("_") || !schema ? [name] : [schema, name];
    const mention = new RegExp(
      `\\b${words.map(escaped).join('"?\\."?')}\\b`,
      "i",
    );
    const users = statements.filter(({ text }) => mention.test(text));
    return users.length > 0 &&
      !createdBy(users).some((it) => it.name === name.toLowerCase());
  });
  return [...early.flatMap(create), ...statements, ...tables.flatMap(create)];
}

/** Whether a statement of `readMigrations` makes one of the tool's own tables, and so comes from no file. */
export function isBookkeeping(
  { file }: SchemaStatement,
  { folder }: MigrationPlan,
): boolean {
  return file === folder;
}
