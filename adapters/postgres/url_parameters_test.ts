import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import {
  columnsOf,
  serverEngine,
  setupErrorOf,
} from "../../tests/support/postgres_engines.ts";
import {
  freePort,
  PostgresServer,
} from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

/** Every other keyword of libpq 18 that a server without TLS can satisfy. */
const HARMLESS = `channel_binding=prefer connect_timeout=10 client_encoding=UTF8
  application_name=a fallback_application_name=b keepalives=1 keepalives_idle=1
  keepalives_interval=1 keepalives_count=1 tcp_user_timeout=0 sslmode=prefer
  sslnegotiation=postgres sslcompression=0 sslcertmode=allow sslsni=1 requiressl=0
  requirepeer=someone require_auth=!oauth min_protocol_version=3.0
  max_protocol_version=latest ssl_min_protocol_version=tlsv1.2 gssencmode=prefer
  krbsrvname=postgres gsslib=gssapi gssdelegation=0 replication=0 passfile=absent
  target_session_attrs=any load_balance_hosts=random oauth_issuer=a
  oauth_client_id=b oauth_client_secret=c oauth_scope=d sslkeylogfile=e
  options=-c%20work_mem%3D1MB`.split(/\s+/).join("&");

Deno.test("libpq's parameters", async (t) => {
  await using server = await PostgresServer.start(18, {
    files: {
      "pg_hba.conf": `local all all trust
        host all app 127.0.0.0/8 scram-sha-256
        host all all 127.0.0.0/8 trust`,
    },
  });
  await server.run("create role app login password 's3cret'");
  const url = await server.createDatabase("create table t (id int)");
  const [{ port }, closed] = [server, await freePort()];
  using project = new ScratchProject({
    "pgpass": `db.invalid:${port}:*:app:s3cret\n`,
    "services": [
      "[other]\nport=1",
      `[shop]\r\n# Ours\r\nhost=127.0.0.1\r\nport=${port}\r\ndbname=test_1\r\nuser=app\r\npassword=s3cret`,
      `[elsewhere]\nhost=127.0.0.1\nport=${closed}\ndbname=absent\nuser=absent`,
      "[broken]\npassword s3cret",
    ].join("\n"),
  });
  chmodSync(project.path("pgpass"), 0o600);
  const service = "servicefile=services&service";

  await t.step("are honoured", async () => {
    for (
      const accepted of [
        `${url}?${HARMLESS}`,
        `${url}?ssl_min_protocol_version=TLSv1.3&sslsni=0`,
        `postgres://postgres@:${port}/test_1?hostaddr=127.0.0.1`,
        `postgres://app@db.invalid:${port}/test_1?hostaddr=127.0.0.1&passfile=pgpass`,
        `postgres://postgres@a.invalid:${closed},b.invalid:${port}/test_1?hostaddr=127.0.0.1,127.0.0.1`,
        `postgres:///test_1?user=postgres&host=127.0.0.1,127.0.0.1&port=${closed},${port}&target_session_attrs=read-write`,
        `postgres://?${service}=shop`,
        `${url}?${service}=elsewhere`,
      ]
    ) {
      await using engine = await serverEngine(accepted, project.dir);
      assert.equal(await columnsOf(engine, "table t"), "id int4?", accepted);
    }
  });

  await t.step("or refused, with no secret in the message", async () => {
    for (
      const [parameters, expected] of [
        ["target_session_attrs=standby", /no server there is standby/],
        ["gssencmode=require", /cannot do what gssencmode in databaseUrl/],
        ["sslcertmode=require", /It supports disable, allow/],
        ["min_protocol_version=3.2", /min_protocol_version/],
        ["ssl_min_protocol_version=s3cret", /ssl_min_protocol_version/],
        ["scram_client_key=s3cret", /Give a password/],
        ["requiressl=1", /does not offer TLS/],
        ["require_auth=oauth", /authentication method requirement/],
        [`host=${server.dir}&port=${port}&requirepeer=a`, /requirepeer/],
        ["hostaddr=s3cret", /not one IP address for each host/],
        ["hostaddr=127.0.0.1,127.0.0.1", /not one IP address for each host/],
        [`${service}=s3cret`, /is not defined in .*services/],
        [`${service}=broken`, /name=value/],
        ["servicefile=absent&service=shop", /Cannot read the service file/],
      ]
    ) {
      const { message } = await setupErrorOf(
        serverEngine(`${url}?${parameters}`, project.dir),
      );
      assert.match(message, expected);
      assert.doesNotMatch(message, /s3cret/);
    }
  });
});
