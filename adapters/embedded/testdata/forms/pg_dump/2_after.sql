do $$ begin assert (select count(*) from items) = 2; end $$;
alter table items add note text;
