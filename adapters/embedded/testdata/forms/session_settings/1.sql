create schema app;
set search_path = app;
set role migrator;
create table a (id int);
set default_transaction_read_only = on;
