create table notes (id integer primary key, body text not null, stars integer, edited_at integer);
create table app_tags (id integer primary key, label text not null);
