create schema app;
set local search_path = app;
lock table public.a;
create temp table scratch (id int) on commit drop;
create table c as select * from scratch;
create index concurrently on public.a (b);
