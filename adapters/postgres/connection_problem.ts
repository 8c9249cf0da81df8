import { SetupError } from "@safeql/core/internal/describe";
import type { ServerAddress } from "./server_address.ts";

/** By the error's code: what happened, unless its own message says so, and the next step. */
const PROBLEMS: [code: RegExp, cause: string | undefined, next: string][] = [
  [
    /^ECONNREFUSED$/,
    "the connection was refused",
    "Start the server, or check",
  ],
  [/^ENOENT$/, "there is no such socket", "Start the server, or check"],
  [/^(?:ENOTFOUND|EAI_)/, "the host name was not found", "Check"],
  [
    /^(?:SILENT|CONNECT_TIMEOUT|ETIMEDOUT|E(?:HOST|NET)UNREACH)$/,
    "the server does not answer",
    "Check the server, the network and",
  ],
  [
    /^(?:CONNECTION_|ECONNRESET$|EPIPE$)/,
    "the connection was closed",
    "Check the server, the network and",
  ],
  [/^57P/, undefined, "Try again when the server is back, or check"],
  [/^28/, undefined, "Check the user, password and TLS options of"],
  [/^3D000$/, undefined, "Create the database, or check"],
  [
    /^SSL_NOT_SUPPORTED$/,
    "the server does not offer TLS",
    "Turn TLS on there, or change sslmode in",
  ],
  [
    /PROTOCOL_VERSION$/,
    "the server offers no version of TLS that is allowed",
    "Check ssl_min_protocol_version and ssl_max_protocol_version in",
  ],
  [
    /CERT|TLS|SSL|ISSUER|SIGNATURE$/,
    undefined,
    "Check sslmode and sslrootcert in",
  ],
  [
    /^55P03$/,
    "another session holds a lock on a table",
    "Try again when that session is done, or use another database in",
  ],
  [
    /^NotCapable$/,
    undefined,
    "Grant that permission, or use --offline in place of",
  ],
];

/** One message for a server that cannot be used. It never holds the password. */
export function connectionProblem(
  address: ServerAddress,
  error: unknown,
): SetupError {
  if (error instanceof SetupError) return error;
  // Node tries each address of a host name, and reports all the failures together.
  const first = error instanceof AggregateError ? error.errors[0] : error;
  const { code, name, message } = Object(first) as Record<string, unknown>;
  const wanted = address.options.target_session_attrs;
  const [, cause, next = "Check"] =
    // That is how postgres.js reports a server of the wrong kind.
    code === "CONNECTION_DESTROYED" && wanted
      ? [code, `no server there is ${wanted}`, "Check target_session_attrs in"]
      : /^unsupported startup parameter/.test(String(message))
      ? [code, undefined, "The pooler refuses that setting: remove it from"]
      : PROBLEMS.find(([pattern]) => pattern.test(String(code ?? name))) ?? [];
  const text = cause ?? withoutPassword(String(message ?? first), address);
  return new SetupError(
    `Cannot use Postgres at ${describeAddress(address)}: ${
      text.replace(/\.$/, "")
    }. ${next} ${address.origin}.`,
    undefined,
    address.plugin,
  );
}

export function describeAddress(
  { options, hostAddresses }: ServerAddress,
): string {
  return options.path ||
    options.host.map((host, i) =>
      `${hostAddresses?.[i] || host}:${options.port[i] ?? options.port[0]}`
    )
      .join(", ");
}

/** Hides passwords in a message that someone else wrote: any in a URL, and this address's anywhere. */
export function withoutPassword(text: string, address?: ServerAddress): string {
  const hidden = text
    .replace(/(:\/\/[^\s:/@]*:)\S*@/g, "$1***@")
    .replace(/(password=)[^\s&]+/gi, "$1***");
  const { pass, user, database } = address?.options ?? {};
  // Hiding a password that is also the user's or the database's name would give it away.
  if (typeof pass !== "string" || ["", user, database].includes(pass)) {
    return hidden;
  }
  const forms = [
    pass,
    encodeURIComponent(pass),
    JSON.stringify(pass).slice(1, -1),
  ]
    .map((form) => form.replace(/[^\w]/g, (sign) => `\\u${hex(sign)}`));
  // A short password is only hidden as a whole word, or no message could be read.
  const [before, after] = pass.length < 6 ? ["(?<!\\w)", "(?!\\w)"] : ["", ""];
  return hidden.replace(
    new RegExp(`${before}(?:${forms.join("|")})${after}`, "g"),
    "***",
  );
}

function hex(sign: string): string {
  return sign.charCodeAt(0).toString(16).padStart(4, "0");
}
