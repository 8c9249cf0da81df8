import type { PlatformSchema } from "../platform.ts";
import { AUTH } from "./auth.ts";
import { SERVICES } from "./services.ts";
import { STORAGE } from "./storage.ts";

const API_ROLES = ["anon", "authenticated", "service_role"];
const ROLES = [
  ...API_ROLES,
  ...`authenticator dashboard_user pgbouncer pgsodium_keyholder pgsodium_keyiduser pgsodium_keymaker
    supabase_admin supabase_auth_admin supabase_functions_admin supabase_read_only_user
    supabase_realtime_admin supabase_replication_admin supabase_storage_admin`
    .split(/\s+/),
];

const SCHEMAS = [
  "auth",
  "extensions",
  "graphql",
  "graphql_public",
  "pgbouncer",
  "pgsodium",
  "realtime",
  "storage",
  "supabase_functions",
  "supabase_migrations",
  "vault",
];

/** Those that a new project has, and the schema of each. */
const EXTENSIONS = {
  "uuid-ossp": "extensions",
  "pgcrypto": "extensions",
  "pg_stat_statements": "extensions",
  "pgjwt": "extensions",
  "pg_net": "extensions",
  "pg_graphql": "graphql",
  "pgsodium": "pgsodium",
  "supabase_vault": "vault",
};

/** By schema, the names that are not declared: what services keep for themselves, and change often. */
const UNDECLARED = {
  auth:
    "(?:custom_)?oauth_.*|(?:saml|sso|scim|webauthn|one_time|mfa_amr|mfa_recovery)_.*|mfa_challenges|flow_state|instances|schema_migrations|code_challenge_method",
  storage:
    "(?:buckets|s3|iceberg|vector|list|get|add|delete|lock|can|enforce|protect|update|objects|prefixes)_.*|search.*|prefixes|migrations",
  realtime: "(?!messages$).*",
  pgbouncer: ".*",
  supabase_functions: "migrations",
  supabase_migrations: "seed_files",
  extensions: "(?:grant_pg|pgrst|set_graphql)_.*",
};

/** Migrations test privileges, so the API's roles get those that they really have. */
const PRIVILEGES = [
  "grant usage on schema public, auth, extensions, storage, realtime, graphql_public",
  "grant all on all tables in schema storage",
  ...["tables", "functions", "sequences"].map((kind) =>
    `alter default privileges in schema public grant all on ${kind}`
  ),
].map((grant) => `${grant} to ${API_ROLES.join(", ")};`).join("\n");

export const SUPABASE: PlatformSchema = {
  searchPath: ["$user", "public", "extensions"],
  schemas: [...SCHEMAS, "net"],
  names: [...ROLES, ...Object.keys(EXTENSIONS), "supabase_realtime"],
  scripts: [
    ...ROLES.map((role) => `create role ${role}`),
    SCHEMAS.map((schema) => `create schema ${schema};`).join(""),
    ...Object.entries(EXTENSIONS).map(([name, schema]) =>
      `create extension if not exists "${name}" with schema ${schema}`
    ),
    AUTH,
    STORAGE,
    SERVICES,
    PRIVILEGES,
    "create publication supabase_realtime",
  ],
  gap: {
    cause: "this part of Supabase's own schemas is not declared",
    advice: "For a full check, create it in a file that setup names.",
    leftOut: [],
    members: Object.entries(UNDECLARED)
      .map(([schema, names]) => `^${schema}\\.(?:${names})$`).join("|"),
  },
};
