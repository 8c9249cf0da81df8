import { createDenoSqliteClient, createNodeSqliteClient, sql } from "@safeql/client";

const client = createNodeSqliteClient(database), store = database.createTagStore();
const db = new Database(":memory:"), wrapped = createDenoSqliteClient(db);

export function run(dates: Date[], done: boolean, bio?: string) {
  sql`update users set bio = ${bio} where born = any(${dates})`;
  client.sql`update notes set done = ${done}`;
  client.sql`update notes set done = ${dates[0].toJSON()}`; // invalidQuery dates[0].toJSON() ~ the query expects
  client.sql`update notes set price = ${dates[0]}`; // invalidQuery dates[0] ~ expects numeric
  client.sql`select ${dates} as v`; // invalidQuery dates ~ JSON.stringify
  store.all`update notes set done = ${done}`; // invalidQuery done ~ Number(value)
  db.sql<{ j: unknown }>`select json_object('a', 1) as j`;
  wrapped.sql<{ j: string }>`select json_object('a', 1) as j`;
}
