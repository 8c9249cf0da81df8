import assert from "node:assert/strict";
import { pullSchema } from "@safeql/project/internal/pull";
import { FaultyProxy } from "../../tests/support/faulty_proxy.ts";
import {
  columnsOf,
  postgresSpec,
  serverEngine,
  setupErrorOf,
  summary,
} from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { WorkerEngine } from "../../tests/support/worker_engine.ts";

const PASSWORD = "s3cret/pass";
const LOGIN = `app:${encodeURIComponent(PASSWORD)}`;

/** The one message that `work` fails with, in time and without the password. */
async function messageOf(work) {
  const started = performance.now();
  const { message } = await setupErrorOf(work);
  assert.ok(performance.now() - started < 10_000, `Too late: ${message}`);
  assert.doesNotMatch(message, /s3cret|\n/);
  return message;
}

Deno.test("connection faults", async (t) => {
  await using server = await PostgresServer.start(18, {
    files: {
      "pg_hba.conf":
        "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256",
    },
  });
  await server.run(`create role app login createdb password '${PASSWORD}'`);
  const url = server.url("postgres", LOGIN);
  using project = new ScratchProject({
    "migrations/1.sql": "create table midway (id int)",
  });

  await t.step(
    "a wrong password, a missing database, no TLS and no socket",
    async () => {
      for (
        const [wrong, expected] of [
          [
            server.url("postgres", "app:s3cret-but-wrong"),
            /password authentication failed for user "app"\. Check the user, password/,
          ],
          [
            server.url("absent", LOGIN),
            /database "absent" does not exist\. Create the database/,
          ],
          [`${url}?sslmode=require`, /does not offer TLS/],
          [`${url}?host=${project.dir}`, /there is no such socket/],
        ]
      ) assert.match(await messageOf(serverEngine(wrong)), expected);
    },
  );

  const uses = {
    "connecting": ["", (url) => serverEngine(url)],
    "describing": ["midway", async (url) => {
      await using engine = await serverEngine(url);
      await columnsOf(engine, "select 1 as midway");
    }],
    "pulling": ["pg_get_viewdef", (url) => pullSchema(postgresSpec(url))],
    "creating a shadow database": ["create database", (url) => openShadow(url)],
    "migrating": ["midway", (url) => openShadow(url)],
  };
  const openShadow = (connectionUrl) =>
    serverEngine({
      kind: "migrations",
      path: project.path("migrations"),
      shadow: { connectionUrl },
    });

  const faults = {
    drop: /the connection was closed/,
    silent: /the server does not answer/,
  };

  // All at once, so that their waits overlap.
  await t.step("a dropped or silent connection, at each stage", async () => {
    await Promise.all(
      Object.entries(faults).flatMap(([fault, expected]) =>
        Object.entries(uses).map(async ([stage, [trigger, use]]) => {
          await using proxy = await FaultyProxy.start(server.port);
          proxy.fail(fault, trigger);
          const message = await messageOf(use(proxy.url(url)));
          assert.match(message, expected, `${fault} ${stage}: ${message}`);
        })
      ),
    );
  });

  await t.step(
    "a refused connection, and a host that outlives it",
    async () => {
      await using engine = new WorkerEngine(postgresSpec(url));
      const ask = async () =>
        summary((await engine.describe("select now()"))[0]);
      assert.equal(await ask(), "now timestamptz");
      await server.run(
        "select pg_terminate_backend(pid) from pg_stat_activity where usename = 'app'",
      );
      assert.equal(await ask(), "now timestamptz");

      await server.halt();
      assert.equal(
        await messageOf(ask()),
        `Cannot use Postgres at 127.0.0.1:${server.port}: the connection was refused. Start the server, or check databaseUrl.`,
      );
      await server.resume();
      engine.invalidate(true);
      assert.equal(await ask(), "now timestamptz");
    },
  );
});
