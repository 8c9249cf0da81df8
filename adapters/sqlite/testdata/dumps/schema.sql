CREATE TABLE IF NOT EXISTS "post" (id integer primary key autoincrement, title text not null);
CREATE TABLE sqlite_sequence(name,seq);
CREATE TABLE IF NOT EXISTS 'search_data'(id INTEGER PRIMARY KEY, block BLOB);
CREATE TABLE IF NOT EXISTS 'search_idx'(segid, term, pgno, PRIMARY KEY(segid, term)) WITHOUT ROWID;
CREATE VIRTUAL TABLE search using fts5(title, content = post)
/* search(title) */;
CREATE TABLE IF NOT EXISTS 'search_docsize'(id INTEGER PRIMARY KEY, sz BLOB);
CREATE TABLE IF NOT EXISTS 'search_config'(k PRIMARY KEY, v) WITHOUT ROWID;
CREATE VIRTUAL TABLE area using rtree(id, a, b)
/* area(id,a,b) */;
CREATE TABLE IF NOT EXISTS "area_rowid"(rowid INTEGER PRIMARY KEY,nodeno);
CREATE TABLE IF NOT EXISTS "area_node"(nodeno INTEGER PRIMARY KEY,data);
CREATE TABLE IF NOT EXISTS "area_parent"(nodeno INTEGER PRIMARY KEY,parentnode);
CREATE TRIGGER indexed after insert on post begin
  insert into search (rowid, title) values (new.id, case when new.title = ';' then '' else new.title end);
  select 1;
end;
CREATE TABLE sqlite_stat1(tbl,idx,stat);
