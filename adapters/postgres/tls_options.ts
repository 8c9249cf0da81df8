import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  checkServerIdentity,
  type ConnectionOptions,
  type PeerCertificate,
  type SecureVersion,
} from "node:tls";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";
import { revocationCheck } from "./revocation_check.ts";
import type { UrlParameters } from "./url_parameters.ts";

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

export interface Tls {
  /** A server that does not offer it is used without. */
  isOptional: boolean;
  options: ConnectionOptions;
}

/** What a URL asks of TLS, unless it turns it off. Throws `SetupError`. */
export function tlsOf(
  parameters: UrlParameters["ours"],
  key: string,
  projectDir: string,
): Tls | undefined {
  const { sslrootcert, sslmode, requiressl } = parameters;
  const read = <T>(
    name: string,
    reader: (path: string) => T,
  ): T | undefined => {
    const path = parameters[name];
    try {
      return path ? reader(resolve(projectDir, path)) : undefined;
    } catch (error) {
      throw new SetupError(
        `Cannot read ${path}, the ${name} of ${key}: ${fileProblem(error)}`,
      );
    }
  };
  const text = (path: string): string => readFileSync(path, "utf8");

  const system = sslrootcert === "system";
  const checks = SSL_MODES.get(
    sslmode ??
      (system ? "verify-full" : requiressl === "1" ? "require" : "prefer"),
  );
  if (!checks) {
    throw new SetupError(
      `${key} has an unknown sslmode. Use disable, prefer, require, verify-ca or verify-full.`,
    );
  }
  if (checks === "off") return undefined;

  const lists = [
    read("sslcrl", text) ?? [],
    read(
      "sslcrldir",
      (dir) =>
        readdirSync(dir).filter((name) => /\.r\d+$/.test(name))
          .map((name) => text(join(dir, name))),
    ) ?? [],
  ].flat();
  const hasLists = !!(parameters.sslcrl || parameters.sslcrldir);
  const certificates = present({
    ca: system ? undefined : read("sslrootcert", text),
    crl: hasLists ? lists : undefined,
    ...parameters.sslcertmode !== "disable" && {
      cert: read("sslcert", text),
      key: read("sslkey", text),
      passphrase: parameters.sslpassword,
    },
  });
  const revocation = hasLists ? revocationCheck(lists, key) : undefined;
  const { ssl_min_protocol_version: min, ssl_max_protocol_version: max } =
    parameters;
  return {
    isOptional: checks === "optional" && Object.keys(certificates).length === 0,
    options: {
      ...certificates,
      // Nothing older than 1.2 is ever offered.
      ...min === "TLSv1.3" && { minVersion: min },
      ...max && { maxVersion: max as SecureVersion },
      ...parameters.sslsni === "0" && { servername: undefined },
      // As in libpq, naming a root certificate turns its check on.
      rejectUnauthorized: checks.startsWith("issuer") || !!sslrootcert,
      checkServerIdentity: (host: string, certificate: PeerCertificate) =>
        revocation?.(certificate) ??
          (checks === "issuer and host"
            ? checkServerIdentity(host, certificate)
            : undefined),
    },
  };
}

function present(options: ConnectionOptions): ConnectionOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value),
  );
}
