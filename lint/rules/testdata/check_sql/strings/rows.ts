import { db, pool, strict, typed } from "./lib/db.ts";

interface User {
  id: number;
  name: string;
}

pool.query("select id, name from users");
pool.query<User>("select id, name from users");
pool.query<User[]>("select id, name from users");
pool.query<any>("select id, name from users");
pool.query<Record<string, unknown>>("select id, name from users");
pool.query<{ email: string }>("select email from users"); // incorrectTypeAnnotations { email: string } ~ string | null
pool.query<[number]>({ text: "select id from users", rowMode: "array" });
pool.query("select * from users join teams on teams.id = team_id");
(await pool.query("select id, name from users")).rows as User[];
(await pool.query("select id from users")).rows as { id: string }[]; // incorrectTypeAnnotations { id: string }[]
(await pool.query("select id from users")).rows[0] as { id: string }; // incorrectTypeAnnotations { id: string }
(await pool.query("select id from users")) as { rows: unknown[]; rowCount: number };

db.prepare<[], User>("select id, name from users").all();
db.prepare<[], { id: string }>("select id from users").all(); // incorrectTypeAnnotations { id: string }
db.prepare<{ id: number }>("select name from users where id = :id").get({ id: 1 });
db.prepare("select id, name from users").get() as User | undefined;
db.prepare("select id, name from users").all() as Array<User>;
db.prepare("select id from users").get() as unknown as { id: string } | undefined; // incorrectTypeAnnotations { id: string }
db.prepare("select id from users").all() as any[];
db.prepare("select id from users").pluck().all() as number[];
db.prepare("delete from users").run() as { changes: number };
db.prepare("select id from users").first<{ id: string }>(); // incorrectTypeAnnotations { id: string }

strict.query("select id from users"); // missingTypeAnnotations strict.query
strict.query("delete from users");
typed.prepare("select id from users").all(); // missingTypeAnnotations typed.prepare
typed.prepare<[number]>("select name from users where id = ?").get(1); // missingTypeAnnotations
typed.prepare("select id from users").all() as { id: number }[];
