-- migrate:up
alter table a add b text;
-- migrate:down
