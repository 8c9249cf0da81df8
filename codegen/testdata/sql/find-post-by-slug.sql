-- The post with this slug, if there is one.
select id, slug, title, status from posts where slug = :slug limit 1;
