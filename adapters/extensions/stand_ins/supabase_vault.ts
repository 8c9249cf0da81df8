import { STAND_IN_BODY } from "@safeql/core/internal/describe";
import { functions, type StandIn } from "./declare.ts";

export const SUPABASE_VAULT: StandIn = {
  schema: "vault",
  members: /^vault\._crypto_/,
  script: `
    create table vault.secrets (
      id uuid primary key default gen_random_uuid(), name text, description text not null default '',
      secret text not null, key_id uuid, nonce bytea,
      created_at timestamptz not null default now(), updated_at timestamptz not null default now()
    );
    create unique index secrets_name_idx on vault.secrets (name) where name is not null;
    create view vault.decrypted_secrets as
      select id, name, description, secret, nullif(secret, '') as decrypted_secret, key_id, nonce,
        created_at, updated_at
      from vault.secrets;
    create function vault.create_secret(
      new_secret text, new_name text = null, new_description text = '', new_key_id uuid = null
    ) returns uuid language sql
      as $$${STAND_IN_BODY} insert into vault.secrets (name, secret) values ($2, 'secret') on conflict do nothing returning id$$;
    ${
    functions("volatile", {
      "vault.update_secret": [
        "(secret_id uuid, new_secret text = null, new_name text = null, new_description text = null, new_key_id uuid = null) void",
      ],
    })
  }`,
};
