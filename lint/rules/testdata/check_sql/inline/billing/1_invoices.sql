create table invoices (id int primary key, total numeric not null, due_on date not null);
