insert into authors (name) values (:name) returning id;
