import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import postgres from "postgres";

/** Where a server is and how to log in, as postgres.js options. It holds the password. */
export interface ServerAddress {
  /** The config key or plugin that gave it, for messages. */
  origin: string;
  /** The plugin that gave it, if one did. */
  plugin?: string;
  options: {
    host: string[];
    port: number[];
    path?: string | false;
    database: string;
    user: unknown;
    pass?: unknown;
    ssl?: unknown;
    connection?: Record<string, unknown>;
  };
}

/** What says how to reach a server, in postgres.js 3 and 4. Pool sizes, parsers and transforms do not. */
const ADDRESS_OPTIONS = [
  ...["host", "port", "path", "socket", "database", "user", "pass"],
  ...["ssl", "sslnegotiation", "channel_binding", "require_auth"],
  ...["target_session_attrs", "connection"],
];

/** Parameters of libpq, Prisma and hosting services, which a server would refuse as unknown settings. */
const CLIENT_PARAMETERS = new Set([
  ...["connection_limit", "pool_timeout", "socket_timeout", "pgbouncer"],
  ...["statement_cache_size", "schema", "sslaccept", "supa", "uselibpqcompat"],
  ...["keepalives", "keepalives_idle", "keepalives_interval"],
  ...["keepalives_count", "tcp_user_timeout", "gssencmode", "sslsni"],
  ...["sslcompression", "fallback_application_name", "load_balance_hosts"],
  ...["client_encoding", "ssl", "sslmode", "sslrootcert", "sslcert"],
  ...["sslkey", "sslpassword", "sslcrl"],
]);

/** How much of the server's certificate each `sslmode` checks. */
const SSL_MODES = new Map([
  ["disable", "off"],
  ["false", "off"],
  ["0", "off"],
  ["allow", "optional"],
  ["prefer", "optional"],
  ["require", "nothing"],
  ["no-verify", "nothing"],
  ["verify-ca", "issuer"],
  ["verify-full", "issuer and host"],
  ["true", "issuer and host"],
  ["1", "issuer and host"],
]);

const URL_PARTS = /^(postgres(?:ql)?:\/\/[^/?]*)([^?]*)\??(.*)$/is;

/** Reads a connection URL as libpq would. No error quotes it, since it may hold a password anywhere. */
export function parseServerUrl(
  url: string,
  key: "databaseUrl" | "connectionUrl",
  projectDir: string,
): ServerAddress {
  const malformed = (problem: string): SetupError =>
    new SetupError(
      `${key} ${problem} Write it as postgres://user:password@host:5432/database, with any / ? @ or % in the password percent-encoded.`,
    );
  if (!url.trim()) {
    throw new SetupError(
      `${key} is empty. Set the variable that the config reads it from, in the environment or in a .env file beside the config; or use --offline with a pulled schema.`,
    );
  }
  const [, start, path, search] = URL_PARTS.exec(url.trim()) ?? [];
  if (!start) throw malformed("is not a Postgres URL.");
  // After a raw / or ? in the password, part of it would be taken for the host, and be looked up and printed.
  const strayAt = path.includes("@") || /(?:^|&)[^=&]*@/.test(search) ||
    (!path && !start.includes("@") && /\/\/.*:/.test(start) &&
      search.includes("@"));
  const hosts = start.replace(/^.*(?:@|\/\/)/s, "").split(",");
  if (strayAt || !hosts.every(isHostAndPort)) {
    throw malformed("has a malformed host or port.");
  }

  // Unlike in a form, + is not a space.
  const query = new URLSearchParams(search.replaceAll("+", "%2B"));
  const ssl = tlsOptions(query, key, projectDir);
  const schema = query.get("schema");
  if (schema) query.set("search_path", quoteIdentifier(schema));
  const { PGOPTIONS } = process.env;
  if (PGOPTIONS && !query.has("options")) query.set("options", PGOPTIONS);
  for (const name of CLIENT_PARAMETERS) query.delete(name);
  try {
    const { options } = postgres(`${start}${path}?${query}`, { ssl });
    // A socket never has TLS, whatever `sslmode` asks for.
    return addressOf({ ...options, ssl: !options.path && options.ssl }, key);
  } catch {
    throw malformed("has a parameter with a value that is not supported.");
  }
}

/** The address in a postgres.js instance's options. */
export function addressOf(
  all: object,
  origin: string,
): ServerAddress {
  const options = Object.fromEntries(
    Object.entries(all).filter(([name]) => ADDRESS_OPTIONS.includes(name)),
  );
  return { origin, options: options as ServerAddress["options"] };
}

/** The URL of another database on the same server, which can be used from any folder. */
export function urlOfDatabase(
  url: string,
  database: string,
  projectDir: string,
): string {
  const [, start, , search] = URL_PARTS.exec(url.trim())!;
  const parameters = search.split("&").flatMap((parameter) => {
    const [[name, value] = []] = new URLSearchParams(parameter);
    if (!name || name === "dbname") return [];
    return /^ssl(?:rootcert|cert|key)$/.test(name) && value !== "system"
      ? `${name}=${encodeURIComponent(resolve(projectDir, value!))}`
      : parameter;
  }).join("&");
  return `${start}/${encodeURIComponent(database)}${
    parameters && `?${parameters}`
  }`;
}

function isHostAndPort(text: string): boolean {
  const match = /^(?:\[[^\]]+\]|[^:\s#]*)(?::(\d*))?$/.exec(text);
  return !!match && Number(match[1] ?? 0) < 65536;
}

function tlsOptions(
  query: URLSearchParams,
  key: string,
  projectDir: string,
): false | "prefer" | object {
  const setting = (name: string): string | undefined =>
    query.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;
  const file = (name: string): string | undefined => {
    const path = setting(name);
    try {
      return path && readFileSync(resolve(projectDir, path), "utf8");
    } catch (error) {
      throw new SetupError(
        `Cannot read ${path}, the ${name} of ${key}: ${fileProblem(error)}`,
      );
    }
  };

  const system = setting("sslrootcert") === "system";
  const mode = query.get("sslmode") ?? query.get("ssl") ?? setting("sslmode") ??
    (system ? "verify-full" : "prefer");
  const checks = SSL_MODES.get(mode);
  if (!checks) {
    throw new SetupError(
      `${key} has an unknown sslmode. Use disable, prefer, require, verify-ca or verify-full.`,
    );
  }
  if (checks === "off") return false;
  const files = Object.entries({
    ca: system ? undefined : file("sslrootcert"),
    crl: file("sslcrl"),
    cert: file("sslcert"),
    key: file("sslkey"),
    passphrase: setting("sslpassword"),
  }).filter(([, value]) => value);
  if (checks === "optional" && files.length === 0) return "prefer";
  return {
    ...Object.fromEntries(files),
    // As in libpq, naming a root certificate turns its check on.
    rejectUnauthorized: checks.startsWith("issuer") || !!setting("sslrootcert"),
    ...checks !== "issuer and host" && { checkServerIdentity() {} },
  };
}
