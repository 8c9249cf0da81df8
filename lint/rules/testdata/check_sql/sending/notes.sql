create table notes (id integer primary key, body text not null, done integer, price numeric);
