create table author (id integer primary key)
--> none

create index if not exists by_title on book (title)
--> none

drop table if exists gone
--> none

alter table gone add column x text
--> none

create trigger t after insert on book begin select 1; select 2; end
--> none

begin immediate
--> none

attach 'other.db' as other
--> none

vacuum into 'copy.db'
--> none

pragma foreign_keys = on
--> none

pragma journal_mode = wal
--> many { journal_mode: string }

pragma user_version
--> many { user_version: number }

pragma table_info(book)
--> many { cid: number; name: string; type: string; notnull: number; dflt_value: string | null; pk: number }

pragma foreign_key_check(book)
--> many { table: string; rowid: number | null; parent: string; fkid: number }

explain query plan select * from book where id = ?1
--> (unknown | null) many { id: number | string | Uint8Array | null; parent: number | string | Uint8Array | null; notused: number | string | Uint8Array | null; detail: number | string | Uint8Array | null }

-- falls back
insert into vacant (label, label) values ('a', 'b') returning id
--> many { id: number | string | Uint8Array | null }

; select 1 as v; -- the end
--> one { v: number }

analyze book
--> none

analyze other.book
--> none

analyze bok
--> error at «bok»: no such table: bok | Did you mean "book"?

reindex gone
--> error at «gone»: unable to identify the object to be reindexed
