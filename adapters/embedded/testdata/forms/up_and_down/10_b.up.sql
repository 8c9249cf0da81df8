alter table a add b text;
