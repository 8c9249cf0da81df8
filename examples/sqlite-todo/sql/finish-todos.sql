update todos set state = 'done' where id in (:ids);
