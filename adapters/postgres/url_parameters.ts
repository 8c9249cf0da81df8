import process from "node:process";
import { SetupError } from "@safeql/core/internal/describe";
import { readService } from "./service_file.ts";

/** The parameters of libpq that postgres.js does not know or that we read first, each with its variable. */
const OURS: Record<string, string | undefined> = {
  service: "PGSERVICE",
  servicefile: "PGSERVICEFILE",
  hostaddr: "PGHOSTADDR",
  passfile: "PGPASSFILE",
  options: "PGOPTIONS",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  require_auth: "PGREQUIREAUTH",
  requirepeer: "PGREQUIREPEER",
  gssencmode: "PGGSSENCMODE",
  min_protocol_version: "PGMINPROTOCOLVERSION",
  scram_client_key: undefined,
  scram_server_key: undefined,
  requiressl: "PGREQUIRESSL",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslcertmode: "PGSSLCERTMODE",
  sslkey: "PGSSLKEY",
  sslpassword: "PGSSLPASSWORD",
  sslcrl: "PGSSLCRL",
  sslcrldir: "PGSSLCRLDIR",
  sslsni: "PGSSLSNI",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
  // These three are other drivers'.
  ssl: undefined,
  schema: undefined,
  search_path: undefined,
};

/** Those that change nothing that we rely on, and that a server would refuse as unknown settings. */
const IGNORED = new Set([
  ...["keepalives", "keepalives_idle", "keepalives_interval"],
  ...["keepalives_count", "tcp_user_timeout", "connect_timeout"],
  ...["fallback_application_name", "client_encoding", "load_balance_hosts"],
  ...["sslcompression", "sslkeylogfile", "max_protocol_version", "replication"],
  // They matter only for a login that we cannot do, and which then fails.
  ...["krbsrvname", "gsslib", "gssdelegation", "oauth_issuer", "oauth_scope"],
  ...["oauth_client_id", "oauth_client_secret", "oauth_ca_file"],
  // Prisma's, and hosting services'.
  ...["connection_limit", "pool_timeout", "socket_timeout", "pgbouncer"],
  ...["statement_cache_size", "sslaccept", "supa", "uselibpqcompat"],
]);

const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

/** The values that we can honour. libpq has others, and to pass over one would give less than it demands. */
const VALUES: Record<string, string[]> = {
  target_session_attrs: [
    ...["any", "read-write", "read-only"],
    ...["primary", "standby", "prefer-standby"],
  ],
  gssencmode: ["disable", "prefer"],
  min_protocol_version: ["3.0"],
  sslcertmode: ["disable", "allow"],
  ssl_min_protocol_version: TLS_VERSIONS,
  ssl_max_protocol_version: TLS_VERSIONS.slice(2),
  scram_client_key: [],
  scram_server_key: [],
};

/** A URL's parameters, with what its service and the environment add. */
export interface UrlParameters {
  ours: Record<string, string | undefined>;
  /** For postgres.js, which sends those that it does not know to the server, as settings. */
  others: URLSearchParams;
}

/** `given` names the parameters that the rest of the URL stands for. Throws a `SetupError` that quotes no value. */
export function readParameters(
  search: string,
  given: string[],
  key: string,
  projectDir: string,
): UrlParameters {
  // Unlike in a form, + is not a space. The last of a name wins.
  const all = new Map(new URLSearchParams(search.replaceAll("+", "%2B")));
  const valueOf = (name: string): string | undefined =>
    all.get(name) || OURS[name] && process.env[OURS[name]] || undefined;
  const service = valueOf("service");
  const defaults = service
    ? readService(service, valueOf("servicefile"), key, projectDir)
    : [];
  for (const [name, value] of defaults) {
    if (!all.has(name) && !given.includes(name)) all.set(name, value);
  }
  // Older spellings, which yield to `sslmode` but not to its variable.
  const mode = all.get("ssl") ?? (all.get("requiressl") === "1" && "require");
  if (mode && !all.has("sslmode")) all.set("sslmode", mode);

  const ours = Object.fromEntries(
    Object.keys(OURS).map((name) => [name, valueOf(name)]),
  );
  for (const [name, values] of Object.entries(VALUES)) {
    const written = ours[name]?.toLowerCase();
    ours[name] = values.find((value) => value.toLowerCase() === written);
    if (written && !ours[name]) {
      const origin = all.get(name) ? `${name} in ${key}` : OURS[name];
      throw new SetupError(
        `SafeQL cannot do what ${origin} asks for, so it does not connect. ${
          values.length > 0
            ? `It supports ${values.join(", ")}.`
            : "Give a password in its place."
        }`,
      );
    }
  }
  const others = new URLSearchParams(
    [...all].filter(([name]) =>
      !Object.hasOwn(OURS, name) && !IGNORED.has(name)
    ),
  );
  return { ours, others };
}
