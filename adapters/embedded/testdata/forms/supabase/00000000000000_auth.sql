do $$ begin
  if to_regnamespace('auth') is null then
    create schema auth;
    create table auth.users (id uuid primary key, email text);
    create function auth.uid() returns uuid language sql as 'select null::uuid';
  end if;
end $$;
