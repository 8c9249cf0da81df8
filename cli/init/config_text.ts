import { DRIVER_DIALECTS } from "@safeql/core/internal/config";
import type { Dialect } from "@safeql/core/internal/sql";
import type { FoundSchema } from "./find_schema.ts";
import type { Library } from "./libraries.ts";

/** What the config is to say. */
export interface ConfigPlan {
  schema: FoundSchema;
  dialect: Dialect;
  library: Library;
  queries?: string;
  /** The name under which the project can import us, if it can. */
  ownPackage?: string;
}

const PATH_KEYS = {
  migrations: "migrationsDir",
  definitions: "definitions",
  database: "databaseUrl",
};

/** The text of `safeql.config.ts`. Where our package cannot be imported, a plugin is named by its descriptor. */
export function configText(plan: ConfigPlan): string {
  const { schema, dialect, library, queries, ownPackage } = plan;
  const { plugin, driver, targets } = library;
  const imports: string[] = [];
  const lines = [`dialect: ${literal(dialect)},`];

  if (schema.kind === "server") {
    imports.push('import process from "node:process";');
    lines.push(`databaseUrl: process.env.${schema.variable},`);
  } else lines.push(`${PATH_KEYS[schema.kind]}: ${pathText(schema.path)},`);
  if (driver && DRIVER_DIALECTS[driver] === dialect) {
    lines.push(`driver: ${literal(driver)},`);
  }
  if (ownPackage) {
    imports.push(`import { defineConfig } from "${ownPackage}/config";`);
  }
  if (plugin && ownPackage) {
    const name = plugin.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    imports.push(`import ${name} from "${ownPackage}/plugins/${plugin}";`);
    lines.push(`plugins: [${name}()],`);
  } else if (plugin) {
    lines.push(`plugins: [{ package: "@safeql/lint/plugins/${plugin}" }],`);
  }
  if (targets) lines.push(...listLines("targets", targets.map(objectText)));
  lines.push(
    ...queries ? [`queries: ${pathText(queries)},`] : [
      "// For typed functions from .sql files, name their folder:",
      '// queries: "./queries",',
    ],
  );

  const [open, close] = ownPackage ? ["defineConfig({", "})"] : ["{", "}"];
  return [
    ...imports.length > 0 ? [...imports, ""] : [],
    `export default ${open}`,
    "  connections: {",
    ...lines.map((line) => `    ${line}`),
    "  },",
    `${close};`,
    "",
  ].join("\n");
}

function listLines(key: string, items: string[]): string[] {
  const line = `${key}: [${items.join(", ")}],`;
  return line.length <= 76
    ? [line]
    : [`${key}: [`, ...items.map((item) => `  ${item},`), "],"];
}

function objectText(object: object): string {
  const fields = Object.entries(object)
    .map(([key, value]) => `${key}: ${literal(value)}`);
  return `{ ${fields.join(", ")} }`;
}

function pathText(path: string): string {
  return literal(path === "." ? path : `./${path}`);
}

function literal(value: unknown): string {
  return JSON.stringify(value);
}
