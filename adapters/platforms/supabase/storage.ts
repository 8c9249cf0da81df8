import { STAND_IN_BODY } from "@safeql/core/internal/describe";

const SEGMENTS = "string_to_array(name, '/')";

/** Supabase Storage. */
export const STORAGE: string = `
  create type storage.buckettype as enum ('STANDARD', 'ANALYTICS', 'VECTOR');
  create table storage.buckets (
    id text primary key, name text not null, owner uuid,
    created_at timestamptz default now(), updated_at timestamptz default now(),
    public boolean default false, avif_autodetection boolean default false,
    file_size_limit bigint, allowed_mime_types text[], owner_id text,
    type storage.buckettype not null default 'STANDARD', versioning_status text not null default 'DISABLED'
  );
  create unique index bname on storage.buckets (name);
  create table storage.objects (
    id uuid primary key default gen_random_uuid(), bucket_id text references storage.buckets, name text,
    owner uuid, created_at timestamptz default now(), updated_at timestamptz default now(),
    last_accessed_at timestamptz default now(), metadata jsonb,
    path_tokens text[] generated always as (${SEGMENTS}) stored,
    version text, owner_id text, user_metadata jsonb, archived_at timestamptz,
    is_delete_marker boolean not null default false, is_versioned boolean not null default false
  );
  create unique index bucketid_objname on storage.objects (bucket_id, name);

  create function storage.foldername(name text) returns text[] immutable language sql
    as $$${STAND_IN_BODY} select trim_array(${SEGMENTS}, 1)$$;
  create function storage.filename(name text) returns text immutable language sql
    as $$${STAND_IN_BODY} select split_part(name, '/', -1)$$;
  create function storage.extension(name text) returns text immutable language sql
    as $$${STAND_IN_BODY} select split_part(name, '.', -1)$$;
  create function storage.operation() returns text stable language sql as '${STAND_IN_BODY} select null::text';
  create function storage.allow_only_operation(expected_operation text) returns boolean
    stable language sql as '${STAND_IN_BODY} select false';
  create function storage.allow_any_operation(expected_operations text[]) returns boolean
    stable language sql as '${STAND_IN_BODY} select false';`;
