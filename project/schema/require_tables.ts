import { basename } from "node:path";
import {
  type Description,
  type Engine,
  type EngineSpec,
  SetupError,
} from "@safeql/core/internal/describe";
import { missingRelation } from "@safeql/core/internal/template";
import { isBookkeeping } from "../migrations/bookkeeping.ts";
import { planMigrations, some } from "../migrations/plan_migrations.ts";
import { expandGlobs } from "./expand_globs.ts";
import { readSchemaStatements } from "./read_schema_statements.ts";

const CREATES_RELATION = /^create\s+(?:\w+\s+){0,3}?(?:table|view)\s/i;

/** An engine that fails once, and not on each query, if a query names a table and its schema has none. */
export function requireTables(engine: Engine, spec: EngineSpec): Engine {
  let hasTables = false;
  return {
    ...engine,
    async describe(requests): Promise<Description[]> {
      const answers = await engine.describe(requests);
      if (hasTables || !answers.some(lacksTable)) return answers;
      hasTables = await findsTable(engine, spec);
      if (hasTables) return answers;
      throw new SetupError(
        `The schema has no table, so no query can be checked: ${
          whatIsThere(spec)
        }`,
      );
    },
  };
}

function lacksTable(answer: Description): boolean {
  return answer.kind === "error" && !answer.unchecked &&
    missingRelation(answer.message) !== undefined;
}

/** A migration tool's own tables do not count, nor do a platform's. */
async function findsTable(engine: Engine, spec: EngineSpec): Promise<boolean> {
  const { source, platform } = spec;
  const plan = source.kind === "migrations"
    ? planMigrations(source)
    : undefined;
  // To read the files again is quicker than to work out the type of every view.
  const isWritten = (plan || source.kind === "definitions") &&
    spec.plugins.length === 0 &&
    readSchemaStatements(spec).some((it) =>
      CREATES_RELATION.test(it.text) && !(plan && isBookkeeping(it, plan))
    );
  return isWritten ||
    (await engine.relations()).some(({ schema, name }) =>
      !plan?.tables.some((it) => it.name === name) &&
      (!platform || schema === "public")
    );
}

function whatIsThere({ source }: EngineSpec): string {
  switch (source.kind) {
    case "migrations":
      return `${
        planMigrations(source).found
      }. Put the migrations that create the tables there, or set definitions to the files that do, or databaseUrl to a database that has them.`;
    case "definitions":
      return `no CREATE TABLE was found in ${
        some(expandGlobs(source.paths).map((it) => basename(it)))
      }. Set definitions to the SQL files or scripts that create the tables, or databaseUrl to a database that has them.`;
    case "pulled":
      return "the database was empty when it was pulled. Migrate it, and run `safeql pull` again.";
    case "file":
    case "server":
    case "plugin":
      return "the database is empty. Run its migrations, or set migrationsDir in place of databaseUrl.";
  }
}
