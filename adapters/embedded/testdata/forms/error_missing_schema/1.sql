create table a (id uuid references auth.users);
