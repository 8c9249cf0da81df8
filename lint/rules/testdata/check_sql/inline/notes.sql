create table notes (id integer primary key, body text not null, stars integer, done boolean not null default 0, at datetime);
