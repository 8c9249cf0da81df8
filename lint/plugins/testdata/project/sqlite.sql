create table notes (id integer primary key, body text not null, stars integer);
