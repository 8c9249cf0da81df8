import assert from "node:assert/strict";
import { generate } from "../cli/api.ts";
import { notesProject } from "../tests/support/notes_project.ts";
import { generateModule } from "./mod.ts";

for (
  const [dialect, id, ids] of [["postgres", "int4", "int4[]"], [
    "sqlite",
    "integer",
    "integer",
  ]]
) {
  Deno.test(`generateModule writes what generate does, on ${dialect}`, async () => {
    const queries = [{
      name: "findNotes",
      sql: "select body from notes where id in (:ids) and title = :by.title;",
      parameters: [{ name: "by.title", type: "text" }, {
        name: "ids",
        type: ids,
      }],
      columns: [{ name: "body", type: "text", nullable: true }],
    }, {
      name: "addNotes",
      sql: "insert into notes (id, title) values :rows;",
      parameters: [{ name: "rows.id", type: id }, {
        name: "rows.title",
        type: "text",
      }],
    }];
    const options = {
      dialect,
      generate: { validator: "valibot", importExtension: ".ts" },
    };
    using project = notesProject({
      "migrations/1_notes.sql":
        "create table notes (id integer not null, title text not null, body text);",
      "sql/notes.sql": queries.map(({ name, sql }) =>
        `/** @name ${name} */\n${sql}\n`
      ).join(""),
    }, { ...options, queries: "sql" });
    assert.deepEqual((await generate({ cwd: project.dir })).findings, []);
    assert.equal(
      generateModule(queries, options),
      project.read("sql/.generated/notes.sql.ts"),
    );
  });
}

Deno.test("generateModule names the query that it cannot write, and why", () => {
  const column = { name: "a", type: "text" };
  for (
    const [queries, message] of [
      [[{ name: "a b", sql: "select 1" }], /"a b": its name/],
      [[{ name: "class", sql: "select 1" }], /"class": its name/],
      [
        [{ name: "a", sql: "select 1" }, { name: "a", sql: "select 2" }],
        /used twice/,
      ],
      [[{ name: "a", sql: "" }], /one statement/],
      [[{ name: "a", sql: "select $1" }], /:name/],
      [[{ name: "a", sql: "select :id" }], /add id to its parameters/],
      [
        [{ name: "a", sql: "select 1", columns: [column, column] }],
        /Duplicate result column/,
      ],
    ]
  ) assert.throws(() => generateModule(queries), message);
  assert.throws(() => generateModule([], { driver: "mysql" }), /driver/);
});
