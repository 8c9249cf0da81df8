import assert from "node:assert/strict";
import {
  columnsOf,
  serverEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { parseServerUrl, urlOfDatabase } from "./server_address.ts";

Deno.test("a URL is read as libpq reads it", () => {
  const { options } = parseServerUrl(
    " postgresql://a%40b:p+w%2F@one.invalid:1,[::1]:2/my%20db?options=-c%20a%3Db+c&pgbouncer=true\n",
    "databaseUrl",
    ".",
  );
  assert.deepEqual(
    [
      options.user,
      options.pass,
      options.host,
      options.port,
      options.database,
      options.connection.options,
    ],
    ["a@b", "p+w/", ["one.invalid", "::1"], [1, 2], "my db", "-c a=b+c"],
  );
  assert.equal(options.connection.pgbouncer, undefined);
});

Deno.test("a bad URL is refused without being quoted", () => {
  for (
    const [url, expected] of [
      ["", /databaseUrl is empty/],
      ["mysql://u:s3cret@db.invalid/x", /is not a Postgres URL/],
      ["host=db.invalid password=s3cret", /is not a Postgres URL/],
      ["postgres://u:s3cret/x@db.invalid/x", /malformed host or port/],
      ["postgres://u:1?s3cret=@db.invalid/x", /malformed host or port/],
      ["postgres://u:s3cret@db.invalid:99999/x", /malformed host or port/],
      ["postgres://u:s3cret@db.invalid/x?sslmode=s3cret", /unknown sslmode/],
      [
        "postgres://u:s3cret@db.invalid/x?sslrootcert=absent.pem",
        /Cannot read absent\.pem, the sslrootcert/,
      ],
      [
        "postgres://u:s3cret@db.invalid/x?channel_binding=s3cret",
        /not supported/,
      ],
    ]
  ) {
    assert.throws(
      () => parseServerUrl(url, "databaseUrl", "."),
      ({ message }) => expected.test(message) && !message.includes("s3cret"),
      url,
    );
  }
});

Deno.test("the URL of another database keeps the login and the options", () => {
  assert.equal(
    urlOfDatabase(
      "postgres://u:p@db.invalid:1/x?dbname=y&sslmode=require&sslrootcert=ca.pem",
      "a b",
      "/app",
    ),
    "postgres://u:p@db.invalid:1/a%20b?sslmode=require&sslrootcert=%2Fapp%2Fca.pem",
  );
});

Deno.test("TLS", async () => {
  using project = new ScratchProject();
  const certify = async (name, subject, ...options) => {
    const { code, stderr } = await project.run("openssl", [
      ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2"
        .split(" "),
      ...[
        "-subj",
        `/CN=${subject}`,
        "-keyout",
        `${name}.key`,
        "-out",
        `${name}.crt`,
        ...options,
      ],
    ]);
    assert.equal(code, 0, stderr);
  };
  const signed = [
    "-CA",
    "ca.crt",
    "-CAkey",
    "ca.key",
    "-addext",
    "basicConstraints=CA:FALSE",
  ];
  await certify("ca", "Test authority");
  await certify("other", "Another authority");
  await certify("client", "certified", ...signed);
  await certify(
    "server",
    "db",
    ...signed,
    "-addext",
    "subjectAltName=IP:127.0.0.1,DNS:db.invalid",
  );
  project.write({
    "ca.cnf":
      "[ca]\ndefault_ca=ours\n[ours]\ndatabase=index\ndefault_md=sha256\ndefault_crl_days=2",
    "index": "",
    "lists/README": "",
  });
  for (
    const [signer, action] of [
      ["other", "-gencrl -out other.crl"],
      ["ca", "-gencrl -out none.crl"],
      ["ca", "-revoke server.crt"],
      ["ca", "-gencrl -out lists/0a1b2c3d.r0"],
    ]
  ) {
    const command =
      `ca -config ca.cnf -keyfile ${signer}.key -cert ${signer}.crt ${action}`;
    const { code, stderr } = await project.run("openssl", command.split(" "));
    assert.equal(code, 0, stderr);
  }
  await using server = await PostgresServer.start(18, {
    settings: {
      ssl: "on",
      ssl_ca_file: "ca.crt",
      listen_addresses: "127.0.0.1,127.0.0.2",
    },
    files: {
      ...Object.fromEntries(
        ["ca.crt", "server.crt", "server.key"].map((
          name,
        ) => [name, project.read(name)]),
      ),
      "pg_hba.conf":
        "hostssl all certified 127.0.0.0/8 cert\nhostssl all all 127.0.0.0/8 trust",
    },
  });
  await server.run(
    "create role certified login",
    `${server.url()}?sslmode=require`,
  );
  const [url, misnamed, certified] = [
    server.url(),
    server.url().replace("127.0.0.1", "127.0.0.2"),
    server.url("postgres", "certified"),
  ];
  const verified = "sslmode=verify-full&sslrootcert=ca.crt";
  const named = (host) =>
    `${url.replace("127.0.0.1", host)}?hostaddr=127.0.0.1&${verified}`;

  for (
    const accepted of [
      named("db.invalid"),
      `${named("db.invalid")}&sslsni=0`,
      `${url}?ssl_min_protocol_version=TLSv1.3`,
      `${url}?${verified}&sslcrl=none.crl`,
      url,
      `${url}?sslmode=require&channel_binding=disable`,
      `${url}?sslmode=verify-full&sslrootcert=ca.crt`,
      `${url}?sslmode=verify-full&sslrootcert=ca.crt&sslnegotiation=direct`,
      `${misnamed}?sslmode=verify-ca&sslrootcert=ca.crt`,
      `${certified}?sslmode=require&sslcert=client.crt&sslkey=client.key`,
    ]
  ) {
    await using engine = await serverEngine(accepted, project.dir);
    assert.equal(await columnsOf(engine, "select now()"), "now timestamptz");
  }
  for (
    const [refused, expected] of [
      [`${url}?sslmode=disable`, /no encryption/],
      [`${url}?sslmode=verify-full`, /Check sslmode and sslrootcert/],
      [
        `${url}?sslmode=require&sslrootcert=other.crt`,
        /Check sslmode and sslrootcert/,
      ],
      [
        `${url}?sslmode=verify-ca&sslrootcert=other.crt`,
        /Check sslmode and sslrootcert/,
      ],
      [
        `${misnamed}?sslmode=verify-full&sslrootcert=ca.crt`,
        /Check sslmode and sslrootcert/,
      ],
      [named("other.invalid"), /Check sslmode and sslrootcert/],
      [`${url}?${verified}&sslcrldir=lists`, /certificate revoked/],
      [
        `${url}?sslmode=verify-ca&sslrootcert=ca.crt&sslcrl=lists/0a1b2c3d.r0`,
        /certificate revoked/,
      ],
      [`${url}?${verified}&sslcrl=other.crl`, /no current revocation list/],
      [`${url}?${verified}&sslcrl=ca.crt`, /holds no revocation list/],
      [
        `${certified}?sslcert=client.crt&sslkey=client.key&sslcertmode=disable`,
        /requires a valid client certificate/,
      ],
      [certified, /requires a valid client certificate/],
    ]
  ) {
    const { message } = await setupErrorOf(serverEngine(refused, project.dir));
    assert.match(message, expected, `${refused}: ${message}`);
  }

  await server.run(
    "alter system set ssl_max_protocol_version = 'TLSv1.2'",
    `${url}?sslmode=require`,
  );
  await server.halt();
  await server.resume();
  for (const mode of ["prefer", "require"]) {
    const { message } = await setupErrorOf(
      serverEngine(`${url}?sslmode=${mode}&ssl_min_protocol_version=TLSv1.3`),
    );
    assert.match(message, /offers no version of TLS that is allowed/);
  }
});
