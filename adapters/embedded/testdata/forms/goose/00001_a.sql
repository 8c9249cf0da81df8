-- +goose NO TRANSACTION
-- +goose Up
create table a (id int);
-- +goose StatementBegin
do $$ begin
-- +goose Down
alter table a add b text; end $$
-- +goose StatementEnd

-- +goose Down
drop table a;
