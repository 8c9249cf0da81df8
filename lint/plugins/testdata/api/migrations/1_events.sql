create table events (id int primary key, payload json not null, day date not null, note text);
