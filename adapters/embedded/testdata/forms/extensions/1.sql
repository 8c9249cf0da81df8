create extension citext;
create extension "uuid-ossp";
create extension earthdistance cascade;
create extension intarray;
create extension moddatetime;
do $$ begin execute 'create extension ' || 'vector'; end $$;
create table a (id uuid default uuid_generate_v4(), email citext, place earth, v vector(3));
