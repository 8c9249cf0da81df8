import { DatabaseSync } from "node:sqlite";
import { addMathFunctions } from "../../../adapters/sqlite/math_functions.ts";
import { ScratchProject } from "../../support/scratch_project.ts";
import { openSqlite } from "../../support/sqlite_engines.ts";
import type { Row } from "../fit/violation.ts";
import type { RealDatabase } from "./real_database.ts";

export function sqliteDatabase(): RealDatabase {
  const database = new DatabaseSync(":memory:");
  addMathFunctions(database);
  database.exec("pragma foreign_keys = off");
  const applied: string[] = [];
  return {
    applied,
    apply(script) {
      try {
        database.exec(script);
      } catch {
        return Promise.resolve(false);
      }
      applied.push(script);
      return Promise.resolve(true);
    },
    rows(sql, args = []) {
      database.exec("begin");
      try {
        const statement = database.prepare(sql);
        statement.setReturnArrays(true);
        statement.setReadBigInts(true);
        const named = Object.fromEntries(
          args.map((arg, index) => [`?${index + 1}`, arg]),
        );
        return Promise.resolve(statement.all(named) as unknown as Row[]);
      } catch (error) {
        return Promise.resolve(error as Error);
      } finally {
        database.exec("rollback");
      }
    },
    async openEngine() {
      using project = new ScratchProject({ "schema.sql": applied.join(";\n") });
      return await openSqlite("definitions", project.path("schema.sql"));
    },
    [Symbol.asyncDispose]: () => Promise.resolve(database.close()),
  };
}
