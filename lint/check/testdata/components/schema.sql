create table notes (id int primary key, title text not null, tag text check (tag in ('</script>')));
