import { objectText } from "../report/coverage.ts";
import {
  type ConfigPlan,
  type DatabasePlan,
  mainConnection,
  pluginsOf,
} from "./config_plan.ts";
import { configPath, schemaKeys } from "./schema/found_schema.ts";
import type { ConnectionPlan } from "./survey/drivers.ts";

/** The text of `safeql.config.ts`. Where our package cannot be imported, a plugin is named by its descriptor. */
export function configText(plan: ConfigPlan): string {
  const { databases, ownPackage } = plan;
  const imports = new Set<string>();
  if (databases.some(({ schema }) => schema.kind === "server")) {
    imports.add('import process from "node:process";');
  }
  if (ownPackage) {
    imports.add(`import { defineConfig } from "${ownPackage}/config";`);
  }
  const blocks = databases.flatMap((database) =>
    database.connections.map((it) =>
      connectionLines(it, database, plan, imports)
    )
  );
  const connections = blocks.length === 1
    ? ["connections: {", ...indented(blocks[0]), "},"]
    : [
      databases.length === 1
        ? "// One database, and a connection for each driver, whose types differ."
        : "// A connection for each database, and for each driver that is used on it.",
      "connections: [",
      ...indented(blocks.flatMap((lines) => ["{", ...indented(lines), "},"])),
      "],",
    ];

  const [open, close] = ownPackage ? ["defineConfig({", "})"] : ["{", "}"];
  return [
    ...imports.size > 0 ? [...imports, ""] : [],
    `export default ${open}`,
    ...indented([...connections, 'rules: { "no-sql-injection": "error" },']),
    `${close};`,
    "",
  ].join("\n");
}

function connectionLines(
  connection: ConnectionPlan,
  database: DatabasePlan,
  { databases, ownPackage }: ConfigPlan,
  imports: Set<string>,
): string[] {
  const { schema, dialect, include, exclude, queries } = database;
  const { driver, libraries, targets } = connection;
  const plugins = pluginsOf(connection).map((descriptor) => {
    if (!ownPackage) return objectText(descriptor);
    const plugin = descriptor.package.split("/").at(-1)!;
    const name = plugin.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    imports.add(`import ${name} from "${ownPackage}/plugins/${plugin}";`);
    return `${name}(${descriptor.config ? objectText(descriptor.config) : ""})`;
  });
  const implied = libraries.findLast(({ plugin }) => plugin)?.driver;
  const width = databases.flatMap((it) => it.connections).length > 1 ? 74 : 76;
  return [
    `dialect: ${literal(dialect)},`,
    ...schema.kind === "server"
      ? [`databaseUrl: process.env.${schema.variable},`]
      : Object.entries(schemaKeys(schema)).flatMap(([key, value]) =>
        keyLines(key, value, width)
      ),
    ...driver && driver !== implied ? [`driver: ${literal(driver)},`] : [],
    ...listLines("plugins", plugins, width),
    ...listLines("targets", targets.map(objectText), width),
    ...include?.length === 0
      ? ["// Name the scripts whose SQL is for this schema.", "include: [],"]
      : listLines("include", include?.map(literal) ?? [], width),
    ...exclude.length > 0
      ? ["// The SQL in these is not for this schema."]
      : [],
    ...listLines("exclude", exclude.map(literal), width),
    ...connection !== mainConnection(database) || database !== databases[0]
      ? []
      : queries
      ? [`queries: ${literal(configPath(queries))},`]
      : [
        "// For typed functions from .sql files, name their folder:",
        '// queries: "./queries",',
      ],
  ];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function keyLines(key: string, value: unknown, width: number): string[] {
  if (typeof value !== "object") return [`${key}: ${literal(value)},`];
  if (Array.isArray(value)) return listLines(key, value.map(literal), width);
  const line = `${key}: ${objectText(value!)},`;
  return line.length <= width ? [line] : [
    `${key}: {`,
    ...Object.entries(value!).map(([name, it]) => `  ${name}: ${literal(it)},`),
    "},",
  ];
}

function listLines(key: string, items: string[], width: number): string[] {
  if (items.length === 0) return [];
  const line = `${key}: [${items.join(", ")}],`;
  return line.length <= width
    ? [line]
    : [`${key}: [`, ...items.map((item) => `  ${item},`), "],"];
}

function literal(value: unknown): string {
  return JSON.stringify(value);
}
