import * as z from "zod/mini";
import type { ConnectionConfig, FlatConfig, RulesConfig } from "./config.ts";
import { type Driver, DRIVER_DIALECTS } from "./connection.ts";
import { wholeNameRegex } from "./name_pattern.ts";
import { PLATFORMS, PROGRAM_TOOLS, SQL_TOOLS } from "./schema_options.ts";

const text = z.string().check(z.minLength(1, "must not be empty"));
const flag = z.optional(z.boolean());
const regexSource = text.check(z.superRefine((source, context) => {
  try {
    wholeNameRegex(source);
  } catch (error) {
    context.addIssue({
      code: "custom",
      message: `is not a regular expression: ${(error as Error).message}`,
    });
  }
}));
const namePattern = z.union([text, z.strictObject({ regex: regexSource })]);

const target = z.strictObject({
  tag: z.optional(namePattern),
  wrapper: z.optional(namePattern),
  call: z.optional(namePattern),
  maxDepth: z.optional(
    z.int("must be a whole number").check(z.gte(0, "must be 0 or more")),
  ),
  transform: z.optional(
    z.union([
      text,
      z.array(z.union([text, z.tuple([z.string(), z.string()])])),
    ]),
  ),
  fieldTransform: z.optional(
    z.enum(["camel", "snake", "pascal", "screaming snake"]),
  ),
  skipTypeAnnotations: flag,
  requireTypeAnnotations: flag,
}).check(
  z.refine(
    ({ tag, wrapper, call }) =>
      [tag, wrapper, call].filter(Boolean).length === 1,
    'needs one of "tag", "wrapper" and "call", as in { tag: "sql" }',
  ),
  z.refine(
    (it) => !(it.skipTypeAnnotations && it.requireTypeAnnotations),
    {
      path: ["requireTypeAnnotations"],
      message: "cannot be used together with skipTypeAnnotations. Keep one",
    },
  ),
  z.refine(
    ({ wrapper, maxDepth }) => wrapper !== undefined || maxDepth === undefined,
    { path: ["maxDepth"], message: 'goes only with "wrapper"' },
  ),
);

const globs = z.optional(z.union([text, z.array(text)]));

const loading = {
  definitions: z.optional(
    z.union([text, z.array(text).check(z.minLength(1, "must not be empty"))]),
  ),
  migrationTool: z.optional(z.enum([...SQL_TOOLS, ...PROGRAM_TOOLS].sort())),
  setup: globs,
  placeholders: z.optional(z.record(text, z.string())),
  functions: z.optional(z.record(text, text)),
  trustPrimaryKeys: flag,
};

const checking = {
  targets: z.optional(z.array(target)),
  include: globs,
  exclude: globs,
  queries: z.optional(text),
  generate: z.optional(z.strictObject({
    validator: z.nullish(
      z.enum(["none", "zod", "zod-mini", "valibot", "arktype"]),
    ),
    prettyErrors: flag,
    sync: flag,
    casing: z.optional(z.enum(["preserve", "camel"])),
    importExtension: z.optional(z.enum([".ts", ".js"])),
    clientModule: z.optional(text),
  })),
  driver: z.optional(z.enum(Object.keys(DRIVER_DIALECTS) as Driver[])),
  driverOptions: z.optional(z.strictObject({
    version: z.optional(z.int().check(z.positive())),
    infer: z.optional(z.boolean()),
    undefinedAsNull: z.optional(z.boolean()),
  })),
  overrides: z.optional(z.strictObject({
    types: z.optional(z.record(
      z.string(),
      z.union([
        text,
        z.strictObject({
          parameter: z.optional(namePattern),
          return: text,
          from: z.optional(text),
        }),
      ]),
    )),
    columns: z.optional(
      z.record(
        z.string(),
        z.union([text, z.strictObject({ type: text, from: z.optional(text) })]),
      ),
    ),
  })),
  nullAsUndefined: flag,
  nullAsOptional: flag,
  inferLiterals: z.optional(
    z.union([z.boolean(), z.array(z.enum(["string", "number", "boolean"]))]),
  ),
  enforceType: z.optional(z.enum(["fix", "suggest"])),
  annotations: z.optional(z.enum(["exact", "assignable", "compatible"])),
  requireTypeAnnotations: flag,
  values: z.optional(z.enum(["exact", "coercible"])),
  plugins: z.optional(
    z.array(z.strictObject({ package: text, config: z.optional(z.unknown()) })),
  ),
  watchMode: flag,
  keepAlive: flag,
};

export const connectionSchema = z.strictObject({
  dialect: z.optional(z.enum(["postgres", "sqlite"])),
  // May be empty, as from an unset variable: a pulled schema needs no URL.
  databaseUrl: z.optional(z.string()),
  migrationsDir: z.optional(text),
  connectionUrl: z.optional(text),
  databaseName: z.optional(text),
  platform: z.optional(z.enum(PLATFORMS)),
  searchPath: z.optional(z.union([text, z.array(text)])),
  ...loading,
  ...checking,
}) as unknown as z.ZodMiniType<ConnectionConfig>;

function rule(options: z.ZodMiniType): z.ZodMiniType {
  const severity = z.enum(["error", "warn", "off"]);
  return z.optional(
    z.union([
      z.boolean(),
      severity,
      options,
      z.tuple([severity, z.optional(options)]),
    ]),
  );
}

const rules = z.optional(z.strictObject({
  "check-sql": rule(z.strictObject({})),
  "format-sql": rule(z.strictObject({})),
  "generated-query-freshness": rule(z.strictObject({})),
  "no-sql-injection": rule(z.strictObject({})),
  "query-naming": rule(z.strictObject({
    queriesDir: z.optional(text),
    clientIdentifierPattern: z.optional(
      z.union([regexSource, z.instanceof(RegExp)]),
    ),
  })),
}));

/** Connections are validated one by one, so that a message can name the right one. */
export const connectionsConfigSchema = z.strictObject({
  connections: z.unknown(),
  rules,
}) as unknown as z.ZodMiniType<{ connections: unknown; rules?: RulesConfig }>;

export const flatConfigSchema = z.strictObject({
  db: z.optional(text),
  migrations: z.optional(text),
  ...loading,
  ...checking,
  rules,
}) as unknown as z.ZodMiniType<FlatConfig & { rules?: RulesConfig }>;
