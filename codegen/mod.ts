/**
 * Writes the TypeScript of `safeql generate` for queries that you have described yourself. It is pure.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { generateModule } from "@safeql/codegen";
 *
 * const code = generateModule([{
 *   name: "findPost",
 *   sql: "select title from posts where id = :id",
 *   parameters: [{ name: "id", type: "int4" }],
 *   columns: [{ name: "title", type: "text", nullable: true }],
 *   rowCount: "at most one",
 * }], { driver: "pg", generate: { validator: "zod" } });
 *
 * assert.match(code, /export const findPost/);
 * assert.match(code, /title: z\.string\(\)\.nullable\(\)/);
 * ```
 *
 * @module
 */
import { readConfig, resolveConnection } from "@safeql/core/internal/config";
import type { ConnectionConfig } from "@safeql/core/internal/define_config";
import type { RowCount, ValueType } from "@safeql/core/internal/describe";
import {
  declarable,
  describeQueryFile,
  isIdentifierName,
  readQueryFile,
} from "@safeql/core/internal/query_file";
import { queryModule } from "./query/query_module.ts";

/** A statement, and what a database says of it. */
export interface DescribedQuery {
  /** The function's name. */
  name: string;
  /** One statement, with `:name` parameters as in a query file. */
  sql: string;
  /** `:post.slug` is named `post.slug`, and a column of `values :rows` is named `rows.slug`. */
  parameters?: DescribedValue[];
  /** None for a statement that returns no rows. */
  columns?: DescribedValue[];
  /** Default: `"many"`. */
  rowCount?: Exclude<RowCount, "none">;
}

/** A parameter or a result column. */
export interface DescribedValue {
  name: string;
  /** As Postgres's catalog names it (`int4`, `text[]`), or SQLite's `integer`, `real`, `numeric`, `text` or `blob`. */
  type: string;
  nullable?: boolean;
}

/** The keys of a connection that decide a module's text. */
export type ModuleOptions = Pick<
  ConnectionConfig,
  "dialect" | "driver" | "generate" | "nullAsUndefined" | "nullAsOptional"
>;

/** The source of a module that has a function for each query. Throws if a query or an option is invalid. */
export function generateModule(
  queries: readonly DescribedQuery[],
  options: ModuleOptions = {},
): string {
  const config = { connections: { ...options, definitions: "unused" } };
  const [entry] = readConfig(config, String).connections;
  const connection = resolveConnection(entry, [], String);
  const described = queries.map((given, index) => {
    const { name, sql, parameters = [], columns = [], rowCount = "many" } =
      given;
    const fail = (problem: string): never => {
      throw new Error(`Query ${JSON.stringify(name)}: ${problem}`);
    };
    if (!isIdentifierName(name) || declarable(name) !== name) {
      fail("its name cannot be a function's.");
    }
    if (queries.findIndex((it) => it.name === name) < index) {
      fail("its name is used twice.");
    }
    const file = readQueryFile(sql, "query.sql", connection.dialect);
    const [query, other] = file.queries;
    if (!query || other || query.checks.length > 1) {
      fail(file.problems[0]?.message ?? "give it one statement.");
    }

    const slots: { type: ValueType }[] = [];
    for (const { path, slot, columns } of query.parameters) {
      if (slot === undefined) continue;
      const keys = columns.length > 0 ? columns.map((it) => `.${it}`) : [""];
      keys.map((key) => path.join(".") + key).forEach((key, offset) => {
        const value = parameters.find((it) => it.name === key) ??
          fail(`add ${key} to its parameters.`);
        slots[slot + offset] = { type: typeOf(value) };
      });
    }
    const { queries: [result], problems } = describeQueryFile(sql, file, [{
      kind: "query",
      parameters: slots,
      columns: columns.map((it) => ({ name: it.name, type: typeOf(it) })),
      rowCount: columns.length > 0 ? rowCount : "none",
    }], connection);
    return { ...result ?? fail(problems[0].message), name };
  });
  const { generate, types } = connection;
  return queryModule(described, {
    ...generate,
    types,
    importExtension: generate.importExtension ?? ".ts",
    clientModule: generate.clientModule ?? "@safeql/client",
    customStyle: false,
    specifierOf: String,
  });
}

function typeOf({ type, nullable }: Omit<DescribedValue, "name">): ValueType {
  const shape: ValueType["shape"] = type.endsWith("[]")
    ? { kind: "array", element: typeOf({ type: type.slice(0, -2) }) }
    : { kind: "scalar", name: type };
  return { shape, nullable: nullable ?? false };
}
