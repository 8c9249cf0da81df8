create table a (id int primary key, next int references a initially deferred);
insert into a values (1, 2);
insert into a values (2, 1);
alter table a add b text;
