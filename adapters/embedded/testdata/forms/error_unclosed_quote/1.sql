create table a (id int);
do $$ begin
  create role x password 'hunter2';
end;
