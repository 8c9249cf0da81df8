-- A comment.
create view v as
  select '😀', idd from a;
