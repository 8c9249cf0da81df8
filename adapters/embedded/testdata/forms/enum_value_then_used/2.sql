set local lock_timeout = '5s';
alter type mood add value 'glad';
create table a (m mood default 'glad');
alter type mood add value 'mad';
insert into a values ('mad');
