import { objectText } from "../report/coverage.ts";
import {
  type ConfigPlan,
  type ConnectionPlan,
  mainConnection,
  PATH_KEYS,
  pluginsOf,
} from "./config_plan.ts";

/** The text of `safeql.config.ts`. Where our package cannot be imported, a plugin is named by its descriptor. */
export function configText(plan: ConfigPlan): string {
  const { schema, ownPackage } = plan;
  const imports = new Set<string>();
  if (schema.kind === "server") {
    imports.add('import process from "node:process";');
  }
  if (ownPackage) {
    imports.add(`import { defineConfig } from "${ownPackage}/config";`);
  }
  const blocks = plan.connections.map((it) =>
    connectionLines(it, plan, imports)
  );
  const connections = blocks.length === 1
    ? ["connections: {", ...indented(blocks[0]), "},"]
    : [
      "// One database, and a connection for each driver, whose types differ.",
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
  plan: ConfigPlan,
  imports: Set<string>,
): string[] {
  const { schema, dialect, exclude, queries, ownPackage } = plan;
  const { driver, libraries, targets } = connection;
  const plugins = pluginsOf(connection).map((descriptor) => {
    if (!ownPackage) return objectText(descriptor);
    const plugin = descriptor.package.split("/").at(-1)!;
    const name = plugin.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    imports.add(`import ${name} from "${ownPackage}/plugins/${plugin}";`);
    return `${name}(${descriptor.config ? objectText(descriptor.config) : ""})`;
  });
  const implied = libraries.findLast(({ plugin }) => plugin)?.driver;
  const width = plan.connections.length > 1 ? 74 : 76;
  return [
    `dialect: ${literal(dialect)},`,
    schema.kind === "server"
      ? `databaseUrl: process.env.${schema.variable},`
      : `${PATH_KEYS[schema.kind]}: ${pathText(schema.path)},`,
    ...driver && driver !== implied ? [`driver: ${literal(driver)},`] : [],
    ...listLines("plugins", plugins, width),
    ...listLines("targets", targets.map(objectText), width),
    ...exclude.length > 0
      ? ["// The SQL in these is not for this schema."]
      : [],
    ...listLines("exclude", exclude.map(literal), width),
    ...connection !== mainConnection(plan)
      ? []
      : queries
      ? [`queries: ${pathText(queries)},`]
      : [
        "// For typed functions from .sql files, name their folder:",
        '// queries: "./queries",',
      ],
  ];
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function listLines(key: string, items: string[], width: number): string[] {
  if (items.length === 0) return [];
  const line = `${key}: [${items.join(", ")}],`;
  return line.length <= width
    ? [line]
    : [`${key}: [`, ...items.map((item) => `  ${item},`), "],"];
}

function pathText(path: string): string {
  return literal(path === "." ? path : `./${path}`);
}

function literal(value: unknown): string {
  return JSON.stringify(value);
}
