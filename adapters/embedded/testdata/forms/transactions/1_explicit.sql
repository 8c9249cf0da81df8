begin;
create table a (id int);
grant select on a to missing_in_transaction;
savepoint s;
alter table a add undone text;
rollback to s;
commit;

start transaction;
drop table a;
rollback;

create index concurrently on a (id);
