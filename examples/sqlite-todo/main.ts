import { readFileSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { createNodeSqliteClient } from "@safeql/client";
import { addTodo, finishTodos, listTodos } from "./sql/.generated/index.ts";

const database = new DatabaseSync(":memory:");
database.exec(readFileSync(new URL("schema.sql", import.meta.url), "utf8"));
const client = createNodeSqliteClient(database);

const { id } = addTodo(client, { title: "Write the schema", due: null });
addTodo(client, { title: "Write the queries", due: "Friday" });
finishTodos(client, { ids: [id] });

for (const { title, due, state } of listTodos(client, { state: null })) {
  console.log(
    `[${state === "done" ? "x" : " "}] ${title}${due ? ` (${due})` : ""}`,
  );
}
