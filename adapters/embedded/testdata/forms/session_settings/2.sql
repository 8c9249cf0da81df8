create table b (id int);
set search_path = app;
