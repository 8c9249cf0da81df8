import { patternOf } from "@safeql/core/internal/config";
import { withPlace } from "@safeql/project/internal";
import {
  type ConfigPlan,
  type DatabasePlan,
  isEmpty,
  mainConnection,
} from "./config_plan.ts";
import { schemaKeys } from "./schema/found_schema.ts";
import type { FoundDatabases } from "./schema/find_databases.ts";

type Row = [label: string, value: string | false | undefined];

const MOST_NAMED = 3;

/** Says what was found, what was assumed, and where each schema that does not load stopped. */
export function planLines(
  { databases }: ConfigPlan,
  { failures, others }: FoundDatabases,
  dir: string,
): string[] {
  const blocks = databases.map(rowsOf);
  blocks.at(-1)!.push(
    ["Not used", others.length > 0 && listed(others)],
    ...failures.map((
      { path, error },
    ): Row => [
      "Stopped",
      `${path} does not load. ${withPlace(error.message, error.place, dir)}`,
    ]),
  );
  return blocks.flatMap((rows, index) => [
    ...index > 0 ? [""] : [],
    ...rows.flatMap(([label, value]) => value ? label.padEnd(9) + value : []),
  ]);
}

function rowsOf(database: DatabasePlan): Row[] {
  const { schema, dialect, connections, include, exclude, queries } = database;
  const keys = schemaKeys(schema);
  const libraries = connections.flatMap((it) => it.libraries).map(({ name }) =>
    name
  );
  const targets = mainConnection(database).targets.map((it) =>
    patternOf(it) + ("tag" in it ? "`…`" : "(…)")
  );
  return [
    ["Schema", schemaText(database)],
    [
      "Dialect",
      database.isDialectAssumed
        ? 'postgres, assumed; the config can say "sqlite"'
        : dialect,
    ],
    [
      "Wrote",
      database.written &&
      `${database.written}, with what the schema needs and does not create`,
    ],
    ["Platform", keys.platform],
    ["Library", libraries.join(", ") || "none found"],
    [
      "Own SQL",
      keys.functions &&
      `${
        Object.keys(keys.functions).map((it) => `${it}()`).join(", ")
      }; give each its result type in functions`,
    ],
    ["Queries", queries && `${queries}/`],
    ["Targets", targets.join(", ")],
    [
      "Scripts",
      include &&
      (listed(include) || "none has its tables yet; name them in include"),
    ],
    [
      "Left out",
      exclude.length > 0 &&
      `${listed(exclude)}, whose SQL is not for this schema`,
    ],
  ];
}

function schemaText(database: DatabasePlan): string {
  const { schema } = database;
  if (schema.kind === "server") {
    return `the server that ${schema.variable} names in .env`;
  }
  if (schema.kind === "database") return `the database ${schema.path}`;
  const paths = listed(schema.paths);
  return isEmpty(database)
    ? `none yet; put migrations in ${paths}`
    : schema.program
    ? `${paths} (${schema.program}: SafeQL runs these migrations, on a database of its own)`
    : paths;
}

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return more > 1
    ? `${names.slice(0, MOST_NAMED).join(", ")} and ${more} more`
    : names.join(", ");
}
