create table a (id int primary key, next int references a initially deferred);
insert into a values (1, 2);
drop table a;
