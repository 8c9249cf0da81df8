create table profiles (id uuid references auth.users);
alter table profiles enable row level security;
create policy own on profiles to authenticated, anon using (auth.uid() = id);
grant all on profiles to service_role;
alter publication supabase_realtime add table profiles;
