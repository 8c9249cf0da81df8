/** @name insertPost */
insert into posts (slug, title) values (:post.slug, :post.title?);

/** @name insertPosts */
insert into posts (slug, view_count) values :rows
on conflict (slug) do update set title = :clash
returning slug, view_count;

/** @name postsIn */
select slug from posts where slug in (:slugs) and slug not in (:except) order by slug;

/** @name searchPosts */
select slug, ':notAParameter `${x}` \n' as note from posts -- :norThis
where (:title? is null or title = :title) and view_count between :views and :views + 1
order by slug;

/** @name mostViews */
select max(view_count) as most from posts;

/** @name wholePosts */
select * from posts;
