/** @name addPosts */
insert into posts (author_id, title) values :posts returning id, created_at;

/** @name publishPosts */
update posts set status = 'published' where id in (:ids);
