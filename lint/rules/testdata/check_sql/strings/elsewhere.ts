pool.query("select nmae from users"); // skipped
