import { Buffer } from "node:buffer";
import type { DetailedPeerCertificate, PeerCertificate } from "node:tls";
import { SetupError } from "@safeql/core/internal/describe";

/** One value of DER, the encoding of certificates. */
interface Value {
  tag: number;
  body: Buffer;
}

const [INTEGER, SEQUENCE, SHORT_TIME, LONG_TIME] = [0x02, 0x30, 0x17, 0x18];
const PEM = /-----BEGIN X509 CRL-----([^-]*)-----END/g;

/**
 * Checks a server's certificates against revocation lists. Deno's TLS takes the `crl` option and does
 * nothing with it. The lists are the user's own files, so their signatures are not checked here.
 */
export function revocationCheck(
  files: string[],
  key: string,
): (certificate: PeerCertificate) => Error | undefined {
  const lists = files.flatMap((text) => [...text.matchAll(PEM)])
    .map(([, base64]) => readList(Buffer.from(base64, "base64")));
  if (lists.length === 0 || lists.some(({ issuer }) => !issuer)) {
    throw new SetupError(
      `The sslcrl or sslcrldir of ${key} holds no revocation list that can be read. Give lists in PEM form.`,
    );
  }
  const refusal = (message: string): Error =>
    Object.assign(new Error(message), { code: "CERT_REVOKED" });
  return (server) => {
    const chain = new Set([server as DetailedPeerCertificate]);
    for (const { raw, issuerCertificate } of chain) {
      if (issuerCertificate?.raw) chain.add(issuerCertificate);
      const fields = signedPart(Buffer.from(raw));
      const serial = fields.find(({ tag }) => tag === INTEGER)!.body;
      const current = lists.filter(({ issuer, expires }) =>
        issuerIn(fields)!.equals(issuer!) && expires > Date.now()
      );
      if (current.length === 0) {
        return refusal(
          "the certificate's issuer has no current revocation list",
        );
      }
      if (
        current.some(({ revoked }) => revoked.some((it) => serial.equals(it)))
      ) {
        return refusal("certificate revoked");
      }
    }
  };
}

function readList(
  der: Buffer,
): { issuer?: Buffer; expires: number; revoked: Buffer[] } {
  const fields = signedPart(der);
  const [, nextUpdate] = fields.filter(({ tag }) =>
    tag === SHORT_TIME || tag === LONG_TIME
  );
  const entries = fields.filter(({ tag }) => tag === SEQUENCE)[2];
  return {
    issuer: issuerIn(fields),
    expires: nextUpdate ? timeOf(nextUpdate) : Infinity,
    revoked: valuesIn(entries?.body).flatMap(({ body }) =>
      valuesIn(body)[0]?.body ?? []
    ),
  };
}

/** The fields of a certificate or a list, less its signature. */
function signedPart(der: Buffer): Value[] {
  return valuesIn(valuesIn(valuesIn(der)[0]?.body)[0]?.body);
}

/** In both, the issuer follows the signature's algorithm. */
function issuerIn(fields: Value[]): Buffer | undefined {
  return fields.filter(({ tag }) => tag === SEQUENCE)[1]?.body;
}

function timeOf({ tag, body }: Value): number {
  const text = `${tag === SHORT_TIME ? "20" : ""}${body}`;
  return Date.parse(text.replace(/^(....)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:"));
}

function valuesIn(der: Buffer = Buffer.alloc(0)): Value[] {
  const values: Value[] = [];
  for (let at = 0; at + 2 <= der.length;) {
    // A long length starts with the number of its bytes.
    const bytes = der[at + 1] > 0x80 ? der[at + 1] - 0x80 : 0;
    const start = at + 2 + bytes;
    const length = bytes
      ? der.subarray(at + 2, start).reduce((sum, byte) => sum * 256 + byte, 0)
      : der[at + 1];
    values.push({ tag: der[at], body: der.subarray(start, start + length) });
    at = start + length;
  }
  return values;
}
