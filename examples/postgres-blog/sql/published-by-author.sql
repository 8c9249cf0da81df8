-- Each author who has published, with their posts.
select
  a.name as author_name,
  json_agg(json_build_object('id', p.id, 'title', p.title) order by p.id) as posts
from authors a
join posts p on p.author_id = a.id
where p.status = 'published'
group by a.id
order by a.name;
