import { functions } from "../../extensions/stand_ins/declare.ts";

/** Realtime, database webhooks, the GraphQL endpoint and the CLI's record of migrations. */
export const SERVICES: string = `
  create table realtime.messages (
    topic text not null, extension text not null, payload jsonb, event text, private boolean default false,
    updated_at timestamp not null default now(), inserted_at timestamp not null default now(),
    id uuid not null default gen_random_uuid(), primary key (id, inserted_at)
  );
  create table supabase_functions.hooks (
    id bigserial primary key, hook_table_id integer not null, hook_name text not null,
    created_at timestamptz not null default now(), request_id bigint
  );
  create function supabase_functions.http_request() returns trigger language plpgsql
    as 'begin return new; end';
  create table supabase_migrations.schema_migrations (version text primary key, statements text[], name text);
  ${functions("stable", { "realtime.topic": ["() text"] })}
  ${
  functions("volatile", {
    "realtime.send": [
      "(payload jsonb, event text, topic text, private boolean = true) void",
    ],
    "realtime.broadcast_changes": [
      `(topic_name text, event_name text, operation text, table_name text, table_schema text,
        new record, old record, level text = 'ROW') void`,
    ],
    "graphql_public.graphql": [
      '("operationName" text = null, query text = null, variables jsonb = null, extensions jsonb = null) jsonb',
    ],
  })
}`;
