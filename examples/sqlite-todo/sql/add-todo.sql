insert into todos (title, due) values (:title, :due?) returning id;
