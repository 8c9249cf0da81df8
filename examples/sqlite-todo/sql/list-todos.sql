-- The todos in one state, or all of them.
select title, due, state from todos
where :state? is null or state = :state
order by id;
