import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { COMMANDS } from "../../cli/command_table.ts";
import {
  connectionSchema,
  connectionsConfigSchema,
  flatConfigSchema,
} from "../../core/config/config_schema.ts";
import { CHECKOUT } from "../support/scratch_project.ts";

const manifest = (path: string) =>
  JSON.parse(readFileSync(join(CHECKOUT, path), "utf8"));

/** A line for each public module, and for each name that it exports, types too. */
export function exportedNames(): string[] {
  const jsr = manifest("deno.json").workspace.flatMap((member: string) => {
    const { name, exports } = manifest(`${member}/deno.json`);
    return Object.entries<string>(exports)
      .filter(([subpath]) => !subpath.startsWith("./internal"))
      .flatMap(([subpath, file]) => {
        const module = `jsr ${name}${subpath.slice(1)}`;
        return [
          module,
          ...namesIn(join(member, file)).map((it) => `${module} ${it}`),
        ];
      });
  });
  const npm = Object.keys(manifest("package.json").exports);
  return [...jsr, ...npm.map((subpath) => `npm safeql${subpath.slice(1)}`)];
}

function namesIn(file: string): string[] {
  const json = execFileSync(process.execPath, ["doc", "--json", file], {
    cwd: CHECKOUT,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  type Symbol = { name: string; declarations: { declarationKind: string }[] };
  const [{ symbols }] = Object.values<{ symbols: Symbol[] }>(
    JSON.parse(json).nodes,
  );
  return symbols.filter(({ declarations }) =>
    declarations.some((it) => it.declarationKind === "export")
  )
    .map(({ name }) => name);
}

/** A line for each key of a config, and for each word that a key takes. */
export function configKeys(): string[] {
  return [
    ...keysOf(connectionsConfigSchema, "config "),
    ...keysOf(connectionSchema, "config connections."),
    ...keysOf(flatConfigSchema, "config "),
  ];
}

/** The parts of a Zod schema that lead to others. */
interface Definition {
  shape?: Record<string, Schema>;
  entries?: Record<string, unknown>;
  values?: unknown[];
  options?: Schema[];
  items?: Schema[];
  innerType?: Schema;
  element?: Schema;
  valueType?: Schema;
}
type Schema = { _zod: { def: unknown } };

function keysOf(schema: Schema | undefined, prefix: string): string[] {
  if (!schema) return [];
  const {
    shape = {},
    entries = {},
    values = [],
    options = [],
    items = [],
    ...rest
  } = schema._zod.def as Definition;
  return [
    ...Object.entries(shape).flatMap((
      [key, it],
    ) => [prefix + key, ...keysOf(it, `${prefix}${key}.`)]),
    ...[...Object.values(entries), ...values].map((it) =>
      `${prefix.slice(0, -1)} = ${it}`
    ),
    ...[...options, ...items, rest.innerType, rest.element].flatMap((it) =>
      keysOf(it, prefix)
    ),
    ...keysOf(rest.valueType, `${prefix}*.`),
  ];
}

/** A line for each command's flags, and for each word that a flag takes. */
export function flags(): string[] {
  return Object.entries(COMMANDS).flatMap(([command, { flags }]) => [
    `command ${command}`,
    ...Object.entries(flags).flatMap(([name, { value }]) =>
      [value ?? ""].flat().map((it) =>
        `command ${command} --${name} ${it}`.trim()
      )
    ),
  ]);
}

/** A line for each field of some JSON, with its type. */
export function fieldsOf(json: unknown, prefix: string): string[] {
  if (typeof json !== "object" || json === null) {
    return [`${prefix}: ${typeof json}`];
  }
  return Object.entries(json).flatMap(([key, value]) =>
    fieldsOf(value, Array.isArray(json) ? `${prefix}[]` : `${prefix}.${key}`)
  );
}
