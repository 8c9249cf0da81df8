create table todos (
  id integer primary key,
  title text not null,
  due text,
  state text not null default 'open' check (state in ('open', 'done'))
);
