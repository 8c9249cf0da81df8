// @ts-nocheck None of these packages is installed. A statement that no plugin claims is counted as skipped.
import { exec, execSync } from "node:child_process";
import * as shell from "node:child_process";
import { createClient } from "@clickhouse/client";
import { initTRPC } from "@trpc/server";
import Database from "better-sqlite3";
import { sql } from "drizzle-orm";
import jsforce from "jsforce";
import mysql from "mysql2/promise";
import { Pool } from "pg";
import "pg-promise";
import { Sequelize } from "sequelize";

const PATTERN = /from (\w+)/;
PATTERN.exec("select nope from nowhere where id = ?"); // skipped
new RegExp("a").exec("select nope from nowhere"); // skipped
exec("select nope from nowhere"); // skipped
execSync("set FOO=1");
shell.exec("set FOO=1");
shell.execSync("create table=1");

const t = initTRPC.create();
t.procedure.query(({ input }) => input);
t.procedure.query(handler);
apollo.client.query({ query: "query { users { id } }" });
["a"].map(String);
await Promise.any([a, b]);
app.get("/users", handler);
new Map().get("select nope from nowhere"); // skipped
export const run = (client) => client.run("npm test");

const client = createClient();
await client.query({ query: "select nope from nowhere" }); // skipped
await client.exec({ query: "select nope from nowhere" }); // skipped
const pool = mysql.createPool({});
await pool.query("select `nope` from nowhere where id = ?", [1]); // skipped
await (await pool.getConnection()).prepare("select nope from nowhere"); // skipped
await pool.execute("select nope from nowhere"); // skipped
export const either = (conn) => conn.query("select nope from nowhere"); // skipped
export const eitherPrepared = (conn) => conn.prepare("select nope from nowhere"); // skipped
const conn = new jsforce.Connection();
await conn.query("SELECT Id FROM Account"); // skipped
const db = new Sequelize();
await db.query("select name from users where id = :id", { replacements: { id: 1 } }); // skipped

// The real things, beside them.
await new Pool().query("select nope from users"); // invalidQuery nope
new Database().prepare("select nope from notes"); // invalidQuery nope
