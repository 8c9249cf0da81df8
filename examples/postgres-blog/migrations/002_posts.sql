create type post_status as enum ('draft', 'published');

create table posts (
  id integer generated always as identity primary key,
  author_id integer not null references authors,
  title text not null,
  status post_status not null default 'draft',
  created_at timestamptz not null default now()
);
