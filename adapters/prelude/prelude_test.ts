import assert from "node:assert/strict";
import { openEngine } from "../../project/engine/open_engine.ts";
import { columnsOf } from "../../tests/support/postgres_engines.ts";
import { PostgresServer } from "../../tests/support/postgres_server.ts";
import { verdicts } from "../../tests/support/schema_gaps.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { adviceOn } from "./advise.ts";

async function open(project, options, shadow) {
  const engine = await openEngine({
    dialect: "postgres",
    source: {
      kind: "migrations",
      path: project.path("migrations"),
      ...shadow && { shadow },
    },
    projectDir: project.dir,
    plugins: [],
    ...options,
  }, { cacheSchema: false });
  return { ...engine, [Symbol.asyncDispose]: engine.close };
}

const SUPABASE_PROJECT = {
  "setup.sql":
    `create schema "Shop"; alter database shop set app.tenant = '7';`,
  "migrations/1_dump.sql": `
    create schema auth; create role anon; create extension pgcrypto; create publication supabase_realtime;
    create type auth.aal_level as enum ('aal1');
    create function auth.uid() returns uuid language sql as 'select null::uuid';
    create table auth.sessions (id uuid not null);
    create table if not exists "storage"."objects" (id uuid, level int);
    alter table only "storage"."objects" add constraint objects_pkey primary key (id);
    create index by_level on "storage"."objects" (level);
    comment on extension pg_graphql is 'GraphQL';`,
  "migrations/2_app.sql": `
    create extension if not exists http with schema extensions;
    create extension if not exists pg_cron;
    create table kilns (
      id uuid primary key default uuid_generate_v4(),
      owner uuid not null references auth.users default auth.uid()
    );
    select current_setting('app.tenant')::int, vault.create_secret('s', 'key');
    insert into storage.buckets (id, name, public) values ('photos', 'photos', false);
    create policy mine on storage.objects to authenticated using ((storage.foldername(name))[1] = auth.uid()::text);
    create trigger hook after insert on kilns for each row execute function supabase_functions.http_request('u');
    alter publication supabase_realtime add table kilns;`,
};

async function assertSupabase(shadow) {
  using project = new ScratchProject(SUPABASE_PROJECT);
  await using engine = await open(project, {
    platform: "supabase",
    setup: [project.path("setup.sql")],
    searchPath: ["Shop", "it's \\ odd", "extensions"],
  }, shadow);
  assert.equal(engine.notice, undefined);
  assert.equal(
    await columnsOf(
      engine,
      `select kilns.id, email, is_anonymous, auth.uid(), aal is null as weak, decrypted_secret, net.http_post(url := 'u')
       from kilns, auth.users, auth.sessions, vault.decrypted_secrets`,
    ),
    "id uuid, email varchar?, is_anonymous bool, uid uuid?, weak bool, decrypted_secret text?, http_post int8?",
  );
  await verdicts(engine, {
    'select (http_get(id::text)).content from "Shop".kilns': "ok",
    "select * from auth.flow_state": "unchecked",
    "select graphql.resolve('q')": "unchecked",
    "select * from auth.user": "error",
    "select emial from auth.users": "error",
  });
}

Deno.test("a Supabase project loads, with a setup file and a search path", () =>
  assertSupabase());

Deno.test("it loads on a server that has none of Supabase's extensions", async () => {
  await using server = await PostgresServer.start(18);
  await assertSupabase({ connectionUrl: await server.createDatabase("") });
});

Deno.test("the platform and setup come before a plugin's migrate hook", async () => {
  using project = new ScratchProject({
    "setup.sql": "create table owners (id uuid references auth.users)",
    "migrations/1.txt": "",
    "plugin.ts": `export default { factory: () => ({
      name: "hook",
      migrate: ({ sql }) => sql.unsafe(
        "reset all; create extension postgis; create table t as select id, uuid_nil(), null::geometry g from owners"
      ),
    }) };`,
  });
  await using engine = await open(project, {
    platform: "supabase",
    setup: [project.path("setup.sql")],
    plugins: [{ package: "./plugin.ts", config: {} }],
  });
  await verdicts(engine, {
    "select id, uuid_nil() from t": "ok",
    "select ST_Rotate(g, 1) from t": "unchecked",
  });
});

Deno.test("a load error names the key that would solve it", () => {
  const expected = {
    'type "public.citext" does not exist': /extension "citext".* setup/,
    "function uuid_generate_v4() does not exist":
      /"uuid-ossp".* setup .* searchPath/,
    'operator class "gin_trgm_ops" does not exist for access method "gin"':
      /"pg_trgm"/,
    'relation "auth.users" does not exist': /platform: "supabase"/,
    'schema "billing" does not exist':
      /^If it is made outside.* setup names\.$/,
    "no schema has been selected to create in": /searchPath/,
    'unrecognized configuration parameter "app.key"': /setup/,
    "column auth.id does not exist": /^undefined$/,
  };
  for (const [message, advice] of Object.entries(expected)) {
    assert.match(String(adviceOn(message, {})), advice);
  }
  assert.match(
    adviceOn(
      'malformed array literal: "[]"',
      {},
      "select coalesce(current_setting('app.shards', true), '[]')::text[]",
    ),
    /app\.shards.* setup/,
  );
});
