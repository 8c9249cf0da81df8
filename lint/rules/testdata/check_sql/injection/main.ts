import knex from "knex";
import { TABLE_NAME } from "not-installed";

const TABLE = "users";
const SORTS: Record<string, string> = { name: "name", age: "age desc" };
enum Direction { Up = "asc", Down = "desc" }

export function unsafe(name: string, names: string[], anything: any) {
  pool.query(`select id from users where name = '${name}'`); // sqlInjection name ~ pass the value as a parameter
  pool.query("select id from users where id = " + anything); // sqlInjection anything
  pool.query({ text: `select id from users order by ${name}` }); // sqlInjection name ~ fixed texts
  pool.query(`select id from users where name in (${names.map((it) => `'${it}'`).join()})`); // sqlInjection it
  pool.query(`select id from users where id in (${names.join()})`); // sqlInjection names
  pool.query(`select id from users where name = '${name.trim().toUpperCase()}'`); // sqlInjection
  pool.query(`select id from users order by ${SORTS[name] ?? name}`); // sqlInjection
  let q = "select id from users";
  if (name) q += ` where name = '${name}'`; // sqlInjection name
  pool.query(q);

  sql`select id from users order by ${sql.unsafe(name)}`; // sqlInjection name
  Prisma.raw(`name = '${name}'`); // sqlInjection name
  prisma.$queryRawUnsafe(name); // sqlInjection name
  knex({})("users").whereRaw(`name = '${name}'`); // sqlInjection name
  pool.query("select id from users where $1:raw", [name]); // sqlInjection name
}

export function safe(name: string, n: number, big: bigint, by: "id" | "name", direction: Direction, ids: number[], names: string[], on: boolean) {
  pool.query("select id from users where name = $1", [name]);
  pool.query(`select id from ${TABLE} where ${on} order by ${by} ${direction} limit ${n} offset ${big}`);
  pool.query(`select id from ${TABLE_NAME} limit ${Number(name)} offset ${parseInt(name) * n}`);
  pool.query(`select id from users where id in (${ids.join()}) limit ${names.length}`);
  pool.query(`select id from users where name in (${names.map((_, i) => `$${i + 1}`).join()})`, names);
  pool.query(`select id from users where name in (${names.map(() => "?").join()})`, names);
  pool.query(`select id from users order by ${SORTS[name] ?? "id"} ${name === "down" ? "desc" : "asc"}`);
  pool.query(`select ${pg.escapeIdentifier(name)} from users where name = '${name.replace(/'/g, "''")}'`);
  pool.query(readFileSync(name, "utf8"));
  sql.unsafe(by);
  express.raw(name);
  // safeql-ignore
  pool.query(`select ${name} from users`);
  if (!["id", "name"].includes(name)) throw new Error("No such column");
  pool.query(`select id from users order by ${name}`);
}

export function run(text: string) {
  return sql.unsafe(text);
}
