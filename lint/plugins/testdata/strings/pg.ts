import { Client, Pool, type PoolClient, type QueryConfig } from "pg";
import main, { getPool, shared, withClient } from "./lib/pool.ts";
import { column, url } from "./lib/setup.ts";

interface User { id: number; name: string }
const pool = new Pool({ connectionString: url });
const one = new Client(url);
await one.connect();

// Ways to get hold of it. None of these names says that it is a database.
await one.query("select nope from users"); // invalidQuery nope
await shared.query("select nope from users"); // invalidQuery nope
await main.query("selct 1"); // invalidQuery selct
await getPool().query("selct 1"); // invalidQuery selct
await withClient((it) => it.query("selct 1")); // invalidQuery selct
const lent = await pool.connect();
await lent.query("selct 1"); // invalidQuery selct
export const byCallback = () => pool.connect((_, it) => it!.query("selct 1")); // invalidQuery selct
export const typed = (it: PoolClient | Pool) => it.query("selct 1"); // invalidQuery selct
export const inline = (it: import("pg").Pool) => it.query("selct 1"); // invalidQuery selct
export const generic = <T extends Pool>(it: T) => it.query("selct 1"); // invalidQuery selct
export const field = ({ store }: { store: Pool }) => store.query("selct 1"); // invalidQuery selct
export const untyped = (db: any) => db.query("select nope from users"); // invalidQuery nope
interface Context { store: Pool }
export const indexed = (it: Context["store"]) => it.query("selct 1"); // invalidQuery selct
export class Users {
  #own = new Pool();
  late;
  constructor(private readonly given: Pool) {
    this.late = new Pool();
  }
  a = () => this.#own.query("selct 1"); // invalidQuery selct
  b = () => this.given.query("selct 1"); // invalidQuery selct
  c = () => this.late.query("selct 1"); // invalidQuery selct
}
export class Admins extends Users {
  d = () => this.late.query("selct 1"); // invalidQuery selct
}

// Values
await pool.query("select name from users where id = $1 or age = $1", [1]);
await pool.query("select name from users where id = any($1) and created_at < $2", [[1, 2], new Date()]);
await pool.query("update users set bio = $1, meta = $2 where id = 0", [undefined, { a: 1 }]);
await pool.query("select name from users where id = $1 and age = $2", [1]); // invalidQuery [1] ~ takes 2 values
await pool.query("select name from users where id = $1", [1, 2]); // invalidQuery ~ takes 1 value
await pool.query("select name from users where id = $1"); // invalidQuery ~ is given 0
await pool.query("select name from users where id = $1", [true]); // invalidQuery true
await pool.query("select name from users where id = ?", [1]); // invalidQuery
await pool.query("select '$1', meta ? 'a' from users");
await pool.query({ name: "by-id", text: "select name from users where id = $1", values: [1] });
await pool.query({ text: "select name from users where id = $1" }, [1]);
await pool.query({ text: "select name from users where id = $1", values: [] }); // invalidQuery ~ is given 0
const config: QueryConfig = { text: "select name from users where id = $1", values: [1] };
await pool.query(config);
pool.query("select name from users", () => {});
pool.query("select name from users where id = $1", [1], () => {});
await pool.query("select name from users", null as any);
const done = (_: Error) => {};
pool.query("select name from users", done);
pool.query({ text: "select name from users where id = $1", values: [1] }, done);
export const spread = (values: unknown[]) => pool.query("select name from users where id = $1 and age = $2", values);

// Rows
await pool.query<User>("select id, name from users");
await pool.query<User, [number]>("select id, name from users where id = $1", [1]);
await pool.query<User>("select id, bio as name from users"); // incorrectTypeAnnotations User
await pool.query<{ count: number }>("select count(*) from users"); // incorrectTypeAnnotations ~ is string
await pool.query<User[]>("select id, name from users"); // incorrectTypeAnnotations User[]
await pool.query<any>("select id from users");
await pool.query<[number, string]>({ text: "select id, name from users", rowMode: "array" });
(await pool.query("select id, name from users")).rows as User[];
(await pool.query("select id from users")).rows[0] as User; // incorrectTypeAnnotations User
const { rows } = await pool.query("select id from users");
rows as User[]; // incorrectTypeAnnotations User[]
const { rows: [first] } = await pool.query("select name from users");
first as User; // incorrectTypeAnnotations User
const { rowCount } = await pool.query("select name from users");
rowCount as number;

// Scripts
await lent.query("BEGIN");
await lent.query("SET LOCAL statement_timeout = 1000");
await lent.query("COMMIT");
await pool.query("select 1; select name from users");
await pool.query("select 1; select nope from users"); // invalidQuery nope
await pool.query("select $1::int; select 2", [1]); // invalidQuery
await pool.query("prepare by_id as select name from users where id = $1");
await pool.query("create function next(int) returns int return $1 + 1");
await pool.query(`select ${column} from users`); // skipped
