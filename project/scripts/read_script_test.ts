import assert from "node:assert/strict";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { readScript } from "./read_script.ts";

/** Each statement of `db.ts`. One that cannot be read is marked with `!`. */
function read(code, others = {}, { file = "db.ts", dialect = "sqlite" } = {}) {
  using project = new ScratchProject({ [file]: code, ...others });
  return readScript(project.path(file), dialect).statements
    .map(({ text, unread }) =>
      (unread ? "! " : "") + text.replace(/\s+/g, " ")
    );
}

Deno.test("DDL is taken from strings in source order, and nothing else is", () => {
  assert.deepEqual(
    read(`
      const first = "create table a (id int)";
      db.exec(\`begin; create table b (id int); insert into b values (1);
        create temp table scratch (id int); create index b_id on b (id); commit\`);
      await sql\`alter table a add column x int\`;
      client.batch([{ sql: 'drop index b_id' }]);
      db.prepare("select * from a");
      console.log("create table logged (id int)");
      if (text.includes("create table seen (")) throw new Error("drop table thrown");
      const labels = ["Drop table rows", "create table failed", "alter table"];
      const prompt = "Write SQL for this; create table shown (id int)";
      // db.exec("create table commented (id int)");
    `),
    [
      "create table a (id int)",
      "create table b (id int)",
      "create index b_id on b (id)",
      "alter table a add column x int",
      "drop index b_id",
    ],
  );
});

Deno.test("constants, loops and helpers are followed, through imports too", () => {
  assert.deepEqual(
    read(
      `import { addColumn, Kind, TABLES } from "./names.js";
      const ID = "id integer primary key";
      const stamp = (name) => name + " text not null";
      db.exec(\`create table \${TABLES.notes} (\${[ID, stamp("made")].join(", ")}, kind default '\${Kind.Plain}')\`);
      db.exec(["create table tags (", ID, ")"].join("\\n"));
      for (const [name, type] of Object.entries({ a: "int", b: "text" })) {
        db.exec(\`alter table notes add \${name} \${type}\`);
      }
      [{ table: "tags" }].forEach(({ table }) => ensure(table, "c"));
      addColumn(db, "tags", "d");
      function ensure(table, name, type = "blob") { db.exec(\`alter table \${table} add \${name} \${type}\`); }
      class Store { table = "kv"; make() { this.sql\`create table \${this.table} (k)\`; } }`,
      {
        "names.ts": `export const TABLES = { notes: "notes" } as const;
          export enum Kind { Plain = "plain" }
          export const addColumn = (db, table, name) => db.exec("alter table " + table + " add " + name);`,
      },
    ),
    [
      "create table notes (id integer primary key, made text not null, kind default 'plain')",
      "create table tags ( id integer primary key )",
      "alter table notes add a int",
      "alter table notes add b text",
      "alter table tags add c blob",
      "alter table tags add d",
      "create table kv (k)",
    ],
  );
});

Deno.test("an unknown part gets a stand-in only where no name or type rests on it", () => {
  assert.deepEqual(
    read(`export function init(size, kinds, name, more) {
      db.exec(\`create table a (v f32_blob(\${size}), n int default \${size}, k text check (k in (\${kinds})))\`);
      db.exec(\`create table b (id int, \${more})\`);
      db.exec(\`create table log_\${name} (id int)\`);
      db.exec(\`alter table a add column \${name} text\`);
      db.exec(\`create table "\${name}" (id int); create index i on a (\${name})\`);
      let built = "create table c (";
      const loop = \`create table d (\${loop})\`;
    }`),
    [
      "create table a (v f32_blob(1), n int default 1, k text check (1=1 ))",
      "! create table b (id int, ?)",
      "! create table log_? (id int)",
      "! alter table a add column ? text",
      "! create table c ( ?",
      "! create table d (?)",
    ],
  );
});

Deno.test("what undoes a migration, resets the database or serves a test is left out", () => {
  assert.deepEqual(
    read(`
      const undo = "alter table a drop column x";
      export const migrations = [
        { version: 1, up: "create table a (id int)", down: "drop table a" },
        { version: 2, sql: "drop table obsolete", rollback: () => db.exec(undo) },
      ];
      exports.down = () => forget();
      function forget() { db.exec("drop index a_id"); }
      export function resetDatabase() { db.exec("drop table a; create table a (other int)"); }
      export function zap() { db.exec("drop table if exists a; drop view if exists v"); }
      export function initTestDb() { db.exec("create table a (fake int)"); }
      export function createPasswordReset() { db.exec("create table password_reset (id int)"); }
      export function open(options) {
        if (options.reset) db.exec("drop table password_reset");
        db.exec("create table a_new (id int); drop table a; alter table a_new rename to a");
      }
    `),
    [
      "create table a (id int)",
      "drop table obsolete",
      "create table password_reset (id int)",
      "create table a_new (id int)",
      "drop table a",
      "alter table a_new rename to a",
    ],
  );
  const drops = "export default (sql) => sql`drop table a`;";
  assert.deepEqual(read(drops, {}, { file: "002_tidy.js" }), ["drop table a"]);
  assert.deepEqual(read(drops, {}, { file: "reset.js" }), []);
});

Deno.test("a Postgres body stays whole", () => {
  const body =
    "do $$ begin create type k as enum ('a'); exception when others then null; end $$";
  assert.deepEqual(read(`sql\`${body}\``, {}, { dialect: "postgres" }), [body]);
});

Deno.test("a place in a statement is where that text was written", () => {
  using project = new ScratchProject({
    "db.ts":
      'import { ID } from "./id.ts";\r\nexec("create table\\n a (" + ID + ",\\tx int)");',
    "id.ts": '\nexport const ID = "id int";',
  });
  const { statements: [{ text, placeOf }], inputs } = readScript(
    project.path("db.ts"),
    "sqlite",
  );
  const at = (word) => Object.values(placeOf(text.indexOf(word)));
  assert.deepEqual(at("x int"), [project.path("db.ts"), 2, 38]);
  assert.deepEqual(at("id int"), [project.path("id.ts"), 2, 20]);
  assert.ok(inputs.includes(project.path("id.ts")));
});
