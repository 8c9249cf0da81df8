/** @name attach */
insert into attachments (post_id, bytes) values (:postId, :bytes) returning bytes;
