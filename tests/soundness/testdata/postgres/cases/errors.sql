select id form book
--> error at «book»: syntax error at or near "book"

select id from book where
--> error at «»: syntax error at end of input

select 'unclosed from book
--> error at «'unclosed from»: unterminated quoted string at or near "'unclosed from book"

select titel from book
--> error at «titel from boo»: column "titel" does not exist | Perhaps you meant to reference the column "book.title".

select b.titel from book b
--> error at «b.titel from b»: column b.titel does not exist | Perhaps you meant to reference the column "b.title".

select '😀é', nmae from author
--> error at «nmae from auth»: column "nmae" does not exist | Perhaps you meant to reference the column "author.name".

select zzz from book
--> error at «zzz from book»: column "zzz" does not exist

select naive from "Mixed Case"
--> error at «naive from "Mi»: column "naive" does not exist | Perhaps you meant to reference the column "Mixed Case.Naïve".

select id from boook
--> error at «boook»: relation "boook" does not exist | Perhaps you meant to reference the table "book".

select id from ledger
--> error at «ledger»: relation "ledger" does not exist | Perhaps you meant to reference the table "archive"."ledger".

select id from archive.boook
--> error at «archive.boook»: relation "archive.boook" does not exist | Perhaps you meant to reference the table "book".

select id from mixed_case
--> error at «mixed_case»: relation "mixed_case" does not exist | Perhaps you meant to reference the table "Mixed Case".

select x.id from book b
--> error at «x.id from book»: missing FROM-clause entry for table "x"

select book.id from book b
--> error at «book.id from b»: invalid reference to FROM-clause entry for table "book" | Perhaps you meant to reference the table alias "b".

select id from book, author
--> error at «id from book, »: column reference "id" is ambiguous

select title, count(*) from book
--> error at «title, count(*»: column "book.title" must appear in the GROUP BY clause or be used in an aggregate function

select id from book where count(*) > 1
--> error at «count(*) > 1»: aggregate functions are not allowed in WHERE

select lowr(title) from book
--> error at «lowr(title) fr»: function lowr(text) does not exist | There is no function of that name.

select id from book where title = 1
--> error at «= 1»: operator does not exist: text = integer | You might need to add explicit type casts.

select id from book where id = 'x'
--> error at «'x'»: invalid input syntax for type integer: "x"

select id from author where mood = 'sad'
--> error at «'sad'»: invalid input value for enum mood: "sad"

select 1::intger
--> error at «intger»: type "intger" does not exist

select id from book union select id, title from book
--> error at «id, title from»: each UNION query must have the same number of columns

select id from book order by 9
--> error at «9»: ORDER BY position 9 is not in select list

select 1; select 2
--> error at nowhere: cannot insert multiple commands into a prepared statement

select $1 is null
--> error at nowhere: could not determine data type of parameter $1 | Cast the parameter where it is first used, as in ::text.

insert into review (id, book_id, strs) values (1, 1, 1)
--> error at «strs) values (»: column "strs" of relation "review" does not exist | Perhaps you meant to reference the column "stars".

insert into review (id, book_id, stars) values (1, 1)
--> error at «stars) values »: INSERT has more target columns than expressions

insert into review (id, book_id) values (1, 1)
--> error at «review (id, bo»: null value in column "stars" violates not-null constraint | Column "stars" of "review" is NOT NULL and has no default. Give it a value.

insert into review (id) values (1)
--> error at «review (id) va»: null value in column "book_id" violates not-null constraint | Columns "book_id", "stars" of "review" are NOT NULL and have no default. Give them values.

insert into review values (1, 1)
--> error at «review values »: null value in column "stars" violates not-null constraint | Column "stars" of "review" is NOT NULL and has no default. Give it a value.

insert into review values (1, 1, default)
--> error at «review values »: null value in column "stars" violates not-null constraint | Column "stars" of "review" is NOT NULL and has no default. Give it a value.

insert into review values (1, 1, 1), (2, 1, default)
--> error at «review values »: null value in column "stars" violates not-null constraint | Column "stars" of "review" is NOT NULL and has no default. Give it a value.

insert into review default values
--> error at «review default»: null value in column "id" violates not-null constraint | Columns "id", "book_id", "stars" of "review" are NOT NULL and have no default. Give them values.

insert into review (id, book_id) select id, id from book
--> error at «review (id, bo»: null value in column "stars" violates not-null constraint | Column "stars" of "review" is NOT NULL and has no default. Give it a value.

insert into archive.book (title) values ('x')
--> error at «archive.book (»: null value in column "id" violates not-null constraint | Column "id" of "book" is NOT NULL and has no default. Give it a value.

with made as (insert into vacant (id) values (1) returning id) select id from made
--> error at «vacant (id) va»: null value in column "label" violates not-null constraint | Column "label" of "vacant" is NOT NULL and has no default. Give it a value.

insert into post (title) values ('x')
--> error at «post (title) v»: null value in column "body" violates not-null constraint | Column "body" of "post" is NOT NULL and has no default. Give it a value.

insert into live_book (id, title) values (9, 'x')
--> none

insert into review values (1, 1, 1) on conflict (idd) do nothing
--> error at «(idd) do nothi»: column "idd" does not exist | Perhaps you meant to reference the column "review.id".

update book set titel = 'x'
--> error at «titel = 'x'»: column "titel" of relation "book" does not exist | Perhaps you meant to reference the column "title".

update book set pages = title
--> error at «title»: column "pages" is of type integer but expression is of type text | You will need to rewrite or cast the expression.

select title from book join author using (idd)
--> error at nowhere: column "idd" specified in USING clause does not exist in left table

-- since 15
merge into vacant v using book b on b.id = v.id when not matched then insert (id) values (b.id)
--> error at «vacant v using»: null value in column "label" violates not-null constraint | Column "label" of "vacant" is NOT NULL and has no default. Give it a value.

insert into account (id, handle) values (1, 'x')
--> error at nowhere: cannot insert a non-DEFAULT value into column "id" | Use OVERRIDING SYSTEM VALUE to override.

insert into line (price, quantity, cost) values (1, 1, 1)
--> error at nowhere: cannot insert a non-DEFAULT value into column "cost" | Column "cost" is a generated column.

insert into review values (1, 1, null)
--> none
