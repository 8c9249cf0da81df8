// Run by Bun: sends each value to the database that its argument names, and prints what arrived.
import { SQL } from "bun";
import process from "node:process";
import { createBunSqlClient } from "../../client/mod.ts";
import { send } from "./parameters_cases.ts";

await using driver = new SQL(process.argv[2], { max: 1 });
const client = createBunSqlClient(driver);
console.log(JSON.stringify({
  own: await send(driver),
  client: await send((...template) => client.sql(...template)),
}));
