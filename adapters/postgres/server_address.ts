import { isIP } from "node:net";
import { resolve } from "node:path";
import { namesInSearchPath } from "@safeql/core/internal/config";
import { SetupError } from "@safeql/core/internal/describe";
import postgres from "postgres";
import { socketOpener } from "./open_socket.ts";
import { type Tls, tlsOf } from "./tls_options.ts";
import { readParameters, type UrlParameters } from "./url_parameters.ts";

/** Where a server is and how to log in, as postgres.js options. It holds the password. */
export interface ServerAddress {
  /** The config key or plugin that gave it, for messages. */
  origin: string;
  /** The plugin that gave it, if one did. */
  plugin?: string;
  /** The schemas that queries are to see, if not the role's. A pooler would refuse them at login. */
  searchPath?: string[];
  /** For each host, the address that stands for it. */
  hostAddresses?: string[];
  options: {
    host: string[];
    port: number[];
    path?: string | false;
    database: string;
    user: unknown;
    pass?: unknown;
    passfile?: string;
    ssl?: unknown;
    socket?: unknown;
    target_session_attrs?: string;
    connection?: Record<string, unknown>;
  };
}

/** What says how to reach a server, in postgres.js 3 and 4. Pool sizes, parsers and transforms do not. */
const ADDRESS_OPTIONS = [
  ...["host", "port", "path", "socket", "database", "user", "pass"],
  ...["ssl", "sslnegotiation", "channel_binding", "require_auth"],
  ...["target_session_attrs", "connection"],
];

/** In `options`, where a backslash keeps a space in the value. */
const SETS_SEARCH_PATH = /(?:^|\s)(?:-c\s*|--)search[_-]path=((?:\\.|\S)*)/gi;
const PATHS = /^(?:ssl(?:rootcert|cert|key|crl|crldir)|(?:pass|service)file)$/;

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

  const login = /\/\/([^:]*)(?::(.*))?@/s.exec(start);
  const given = Object.entries({
    user: login?.[1],
    password: login?.[2],
    host: hosts.some((host) => /^[^:]/.test(host)),
    port: hosts.some((host) => /:\d+$/.test(host)),
    dbname: path.length > 1,
  }).flatMap(([name, value]) => value ? name : []);
  const { ours, others } = readParameters(search, given, key, projectDir);
  const tls = tlsOf(ours, key, projectDir);
  const searchPath = takeSearchPath(ours, others);
  const hostAddresses = ours.hostaddr?.split(",");
  if (hostAddresses && !given.includes("host") && !others.has("host")) {
    others.set("host", ours.hostaddr!);
    // A host that is a parameter hides the port that is not.
    const port = /:(\d+)$/.exec(hosts[0])?.[1];
    if (port && !others.has("port")) others.set("port", port);
  }

  let address: ServerAddress;
  try {
    const { options } = postgres(`${start}${path}?${others}`, {
      ssl: false,
      ...ANY_SERVER_STAND_IN,
      // It does not know OAuth's name, and can do GSSAPI no more than that.
      require_auth: ours.require_auth?.replaceAll("oauth", "gss"),
    } as object);
    address = addressOf(options, key);
  } catch {
    throw malformed("has a parameter with a value that is not supported.");
  }
  const options = hostAddresses
    ? withAddresses(address.options, hostAddresses, key)
    : address.options;
  if (options.path && ours.requirepeer) {
    throw new SetupError(
      `SafeQL cannot check who owns a socket's server, which requirepeer in ${key} asks for. Remove it, or connect with sslmode=verify-full.`,
    );
  }
  return {
    ...address,
    searchPath,
    hostAddresses,
    options: {
      ...options,
      // A socket never has TLS, whatever `sslmode` asks for.
      ...options.path ? {} : transport(options, tls, hostAddresses),
      passfile: ours.passfile && resolve(projectDir, ours.passfile),
      target_session_attrs: ours.target_session_attrs?.replace(/^any$/, ""),
    },
  };
}

/** postgres.js refuses `any`, even from the environment. So it is given this, and then the real value. */
export const ANY_SERVER_STAND_IN = { target_session_attrs: "primary" } as const;

/** Gives the search path, in any of its spellings, and leaves the rest of `options` for the server. */
function takeSearchPath(
  { schema, search_path, options = "" }: UrlParameters["ours"],
  others: URLSearchParams,
): string[] | undefined {
  const rest = options.replace(SETS_SEARCH_PATH, "").trim();
  if (rest) others.set("options", rest);
  const path = search_path ??
    [...options.matchAll(SETS_SEARCH_PATH)].at(-1)?.[1]
      .replace(/\\(.)/g, "$1");
  if (schema) return [schema];
  return path === undefined ? undefined : namesInSearchPath(path);
}

/** An address takes the place of a socket's folder. An empty one leaves its host to be looked up. */
function withAddresses(
  options: ServerAddress["options"],
  addresses: string[],
  key: string,
): ServerAddress["options"] {
  if (
    addresses.length !== options.host.length ||
    addresses.some((it) => it && !isIP(it))
  ) {
    throw new SetupError(
      `The hostaddr of ${key} is not one IP address for each host. Correct it, or leave it out.`,
    );
  }
  return options.path ? { ...options, path: false, host: addresses } : options;
}

function transport(
  { host, port }: ServerAddress["options"],
  tls: Tls | undefined,
  addresses: string[] | undefined,
): { ssl: unknown; socket?: unknown } {
  const routes = host.map((host, i) => ({
    host,
    port: port[i] ?? port[0],
    address: addresses?.[i],
  }));
  const { options, isOptional } = tls ?? {};
  const isUsual = !options?.minVersion && !options?.maxVersion &&
    !(options && "servername" in options);
  if (isOptional && !isUsual) {
    return { ssl: false, socket: socketOpener(routes, options) };
  }
  return {
    ssl: isOptional ? "prefer" : options ?? false,
    socket: addresses && socketOpener(routes),
  };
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
    return PATHS.test(name) && value !== "system"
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
