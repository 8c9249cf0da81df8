selec 1
--> error at «selec 1»: near "selec": syntax error

select id,, name from author
--> error at «, name from au»: near ",": syntax error

select 'é😀', from author
--> error at «from author»: near "from": syntax error

select id from author where
--> error at «where»: incomplete input

select 'open from author
--> error at «'open from aut»: unrecognized token: "'open from author"

select id::text from author
--> error at «::text from au»: unrecognized token: ":" | SQLite has no :: operator. Write CAST(value AS type).

select id from book where title ilike 'a'
--> error at «ilike 'a'»: near "ilike": syntax error

select $ from author
--> error at «$ from author»: unrecognized token: "$"

select 1; select 2
--> error at «select 2»: SQLite prepares one statement at a time, and this is a second. | Send each statement as a query of its own.

create table t (a,, b)
--> error at «, b)»: near ",": syntax error

create table author (id integer,)
--> error at «)»: near ")": syntax error

pragma user_version = = 1
--> error at «= 1»: near "=": syntax error

select * from autor
--> error at «autor»: no such table: autor | Did you mean "author"?

select * from main.autor
--> error at «autor»: no such table: main.autor | Did you mean "author"?

select * from author a join boook b on b.id = a.id
--> error at «boook b on b.i»: no such table: boook | Did you mean "book"?

select x.* from author
--> error at «x.* from autho»: no such table: x

with recent as (select 1) select * from recnt
--> error at «recnt»: no such table: recnt | Did you mean "recent"?

select '😀' as face, nmae from author
--> error at «nmae from auth»: no such column: nmae | Did you mean "name"?

select NMAE from author
--> error at «NMAE from auth»: no such column: NMAE | Did you mean "name"?

select "nmae" from author
--> error at «"nmae" from au»: no such column: "nmae" - should this be a string literal in single-quotes? | Did you mean "name"?

select id from author where name = "Ann"
--> error at «"Ann"»: no such column: "Ann" - should this be a string literal in single-quotes?

select a.title from author a join book b on b.author_id = a.id
--> error at «a.title from a»: no such column: a.title | Did you mean "b.title"?

select a.nam from author a
--> error at «a.nam from aut»: no such column: a.nam | Did you mean "a.name"?

select author.name from author a
--> error at «author.name fr»: no such column: author.name | Did you mean "a.name"?

select title from book where id in (select 1) union select title from author
--> error at «title from aut»: no such column: title

select (select title from book), title from author
--> error at «title from aut»: no such column: title

select name as n, n from author
--> error at «n from author»: no such column: n

select id from author order by nme
--> error at «nme»: no such column: nme | Did you mean "name"?

select b.id, id from author a join book b on b.author_id = a.id
--> error at «id from author»: ambiguous column name: id | Write a.id or b.id.

select 1 from author join vacant using (name)
--> error at «name)»: cannot join using column name - column not present in both tables

select lenght(name) from author
--> error at «lenght(name) f»: no such function: lenght | Did you mean "length"? If the application registers it, declare its result type in the connection, as in functions: { lenght: "text" }.

select now()
--> error at «now()»: no such function: now | Write CURRENT_TIMESTAMP.

select my_function(1)
--> error at «my_function(1)»: no such function: my_function | If the application registers it, declare its result type in the connection, as in functions: { my_function: "text" }.

select id from author where name regexp 'a'
--> error at «regexp 'a'»: no such function: regexp | If the application registers it, declare its result type in the connection, as in functions: { regexp: "integer" }.

select substr(name, 1), substr(name) from author
--> error at «substr(name) f»: wrong number of arguments to function substr()

select count(*) from book where count(*) > 1
--> error at «count(*) > 1»: misuse of aggregate: count()

select row_number() from book
--> error at «row_number() f»: misuse of window function row_number()

select sum(id) over w from book
--> error at «w from book»: no such window: w

select id from author union select id, title from book
--> error at «union select i»: SELECTs to the left and right of UNION do not have the same number of result columns

select id from author order by 2
--> error at «order by 2»: 1st ORDER BY term out of range - should be between 1 and 1

select id from author group by 3
--> error at «group by 3»: 1st GROUP BY term out of range - should be between 1 and 1

select id from author where id in (select id, title from book)
--> error at «select id, tit»: sub-select returns 2 columns - expected 1

select name from author order by name collate nocas
--> error at «nocas»: no such collation sequence: nocas

insert into autor (name) values ('x')
--> error at «autor (name) v»: no such table: autor | Did you mean "author"?

insert into author (nmae) values ('x')
--> error at «nmae) values (»: table author has no column named nmae | Did you mean "name"?

insert into author (name, bio) values ('x')
--> error at «values ('x')»: 1 values for 2 columns

insert into vacant values (1)
--> error at «values (1)»: table vacant has 2 columns but 1 values were supplied

insert into book (title) values ('x')
--> error at «book (title) v»: NOT NULL constraint failed: book.author_id | Give a value for "author_id", which has no default.

insert into review default values
--> error at «review default»: NOT NULL constraint failed: review.book_id | Give a value for "book_id", "stars", which have no default.

insert into tight (n) select 1
--> error at «tight (n) sele»: NOT NULL constraint failed: tight.code | Give a value for "code", which has no default.

insert into line (price, quantity, cost) values (1, 1, 1)
--> error at «cost) values (»: cannot INSERT into generated column "cost"

insert into author (name) values ('x') on conflict (name) do nothing
--> error at «conflict (name»: ON CONFLICT clause does not match any PRIMARY KEY or UNIQUE constraint

insert into author (name) values ('x') returning nam
--> error at «nam»: no such column: nam | Did you mean "name"?

insert into tight values ('a', 1) on conflict (code) do update set n = excluded.m
--> error at «excluded.m»: no such column: excluded.m | Did you mean "excluded.n"?

update author set nme = 'x'
--> error at «nme = 'x'»: no such column: nme | Did you mean "name"?

update author set name = 'x' where titel = 'y'
--> error at «titel = 'y'»: no such column: titel

update shelf set name = 'x'
--> error at «shelf set name»: cannot modify shelf because it is a view

delete from book where pges = 1
--> error at «pges = 1»: no such column: pges | Did you mean "pages"?

select ?0
--> error at «?0»: variable number must be between ?1 and ?32766
