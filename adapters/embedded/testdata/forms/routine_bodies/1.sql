create function f() returns text language plpgsql as $body$
begin
  return $$;$$ || E'\';';
end;
$body$;

create function g() returns int
begin atomic
  select 1;
  select case when true then 2 end;
end;

create view v as select f(), g()