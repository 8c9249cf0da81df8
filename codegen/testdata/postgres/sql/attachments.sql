/** @name attach */
insert into attachments (post_id, bytes, size, tags, meta, price, created_at)
values (:postId, :bytes, :size, :tags, :meta?, :price, :createdAt)
returning bytes, size, tags, tags[1:1] as first_tags, meta, price, created_at;

/** @name attachMany */
insert into attachments (post_id, bytes, size, tags, meta, price, created_at) values :rows
returning meta;

/** @name postsAsJson */
select coalesce(
  jsonb_agg(jsonb_build_object('slug', slug, 'info', jsonb_build_object('status', status, 'title', title))),
  '[]'
) as posts
from posts where id = :id::integer;

/** @name cards */
select jsonb_build_object('id', 1) as card
union all select jsonb_build_object('id', 2, 'tags', array[jsonb_build_object('a', 1)])
union all select jsonb_build_object('id', 3, 'tags', array[jsonb_build_object('a', 1, 'b', 2)]);

/** @name floats */
select :one::float8 as one, :some::float4[] as some;
