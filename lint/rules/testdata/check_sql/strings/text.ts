import { db, pool } from "./lib/db.ts";
import other, { BY_ID, COLUMNS, page, QUERIES, TABLE } from "./lib/queries.ts";
import * as queries from "./lib/queries.ts";
import { WRONG } from "./imported.ts";

pool.query("select id from users");
pool.query("select nmae from users"); // invalidQuery nmae
pool.query(`select id from usres`); // invalidQuery usres
pool.query("selct id from users"); // invalidQuery selct
pool.query('select\t\'\u00e9\\\', "id",\n nmae from users'); // invalidQuery nmae
pool.query("select '😀', nm\x61e from users"); // invalidQuery nm\x61e
pool.query("select id " + "from users " + "where nmae = 'a'"); // invalidQuery nmae
pool.query(["select id", "from users", "where nmae = 'a'"].join("\n")); // invalidQuery nmae
pool.query({ text: "select nmae from users" }); // invalidQuery nmae
pool.query({ sql: "select nmae from users" }); // invalidQuery nmae
pool.query({ query: "select nmae from users" }); // invalidQuery nmae
pool.query(`  select nmae from users`.trim()); // invalidQuery nmae
pool?.query!("select nmae from users" as string); // invalidQuery nmae
run1("select nmae from users"); // invalidQuery nmae
pool.query("select 1; select nmae from users"); // invalidQuery nmae
db.prepare("select 1; select 2"); // invalidQuery select ~ one statement at a time
db.exec("delete from teams; delete from usres"); // invalidQuery usres

const local = "select nmae from users"; // invalidQuery nmae
pool.query(local);
const sql = String.raw;
pool.query(sql`select '\n', nmae from ${TABLE} where id = $1`, [1]); // invalidQuery nmae

pool.query(BY_ID, [1]);
pool.query(queries.BY_ID, [1]);
pool.query(other);
pool.query(QUERIES.all + page(10));
pool.query(`select ${COLUMNS}, nmae from ${TABLE}`); // invalidQuery nmae
pool.query(WRONG); // imports WRONG ~ imported.ts:1:30

class Store {
  static readonly TABLE = "users";
  private readonly columns = "id, nmae"; // invalidQuery nmae
  list = () => pool.query(`select ${this.columns} from ${Store.TABLE}`);
}

// A pattern matches more than was meant.
/a/.exec("select");
child.exec("ls -l");
pattern.exec(line);
storage.exec("select nmae from users"); // invalidQuery nmae

// safeql-ignore
const ignored = "select nmae from users";
pool.query("select id from usres"); // invalidQuery usres
pool.query(ignored);
// safeql-ignore
pool.query("select nmae from users");
// safeql-ignore
unknown("select id from users");

db.exec("create temp table scratch (n integer)");
db.prepare("select n from scratch"); // skipped
db.exec("create index by_age on users (age); delete from teams");
db.exec("alter table teams add size integer; update teams set size = 1"); // skipped
db.exec("create table a (n integer); create tabel b (n integer)"); // invalidQuery tabel
db.prepare("select url from visits"); // skipped
