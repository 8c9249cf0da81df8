create table posts (
  id integer primary key,
  slug text not null unique,
  title text,
  status text not null default 'draft' check (status in ('draft', 'published')),
  view_count integer not null default 0
);

create table attachments (post_id integer not null references posts, bytes blob not null);
