alter table a rename b to c;
