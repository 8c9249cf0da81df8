create table jar (id integer primary key, label text not null, grams integer);
