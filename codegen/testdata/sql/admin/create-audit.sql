create table audit (id integer);
insert into audit (id) values (1);
drop table audit;
