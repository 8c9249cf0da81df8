create table gardener (id serial primary key, name text not null, prefs jsonb not null default '{}', notes jsonb, tags text[], active bool);
create table plot (id serial primary key, gardener_id int not null references gardener, label text not null, kind text not null);
create table bed (id uuid primary key, plot_id int not null references plot);
create table bed_note (bed_id uuid not null references bed, gardener_id int not null, body text);
