import assert from "node:assert/strict";
import * as prettier from "prettier";
import { Random } from "../../tests/soundness/generate/random.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";

const PROJECT = {
  "schema.sql": `create table users (
    id int primary key, name text not null, bio text, meta jsonb not null, joined timestamptz not null,
    plan text not null check (plan in ('free for all time', 'paid by the month', 'paid by the year'))
  );`,
  "safeql.config.ts":
    `export default { connections: { definitions: "schema.sql", driver: "pg",
    targets: [{ tag: "sql", transform: "{type}[]" }, { tag: "one" }, { call: "db.query", requireTypeAnnotations: true }] } };`,
  "db.ts": `type Loose = Record<string, any>;
    export declare function sql<T = Loose[]>(text: TemplateStringsArray): Promise<T>;
    export declare function one<T = Loose>(text: TemplateStringsArray): Promise<T>;
    export declare const db: { query<T = Loose>(text: string): Promise<T[]> };`,
};

Deno.test("a fix that would add a type error is withheld, unless that is about a null", async () => {
  const lines = {
    json:
      "export const theme = (await one`select meta from users`).meta.theme;",
    plain:
      "export const name: string = (await one`select name from users`).name;",
    nullable:
      "export const bio: string = (await one`select bio from users`).bio;",
    loop: "for (const row of await sql`select id from users`) row.extra = 1;",
    callback:
      "export const days = (await sql`select joined from users`).map(({ joined }) => joined.slice(1));",
    narrowed:
      "export const tier: 'a' = (await one<{ name: 'a' }>`select name from users`).name;",
    imported: "export const load = () => one`select id from users`;",
    wrongAlready:
      "export const id: string = 1 + (await one`select 1 as n`).n * 2;",
  };
  using project = new ScratchProject({
    ...PROJECT,
    "app.ts": ['import { one, sql } from "./db.ts";', ...Object.values(lines)]
      .join("\n"),
    "use.ts": 'import { load } from "./app.ts";\n\n(await load()).id.trim();',
    "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    ".prettierrc": '{ "printWidth": 200 }',
  });
  const { stdout } = await project.safeql("check", "--fix", "--format", "json");
  const fixed = project.read("app.ts");
  assert.deepEqual(
    Object.keys(lines).filter((name) => !fixed.includes(lines[name])),
    ["plain", "nullable", "wrongAlready"],
  );
  assert.deepEqual(
    JSON.parse(stdout).map((
      { line, message },
    ) => [
      line,
      /Not fixed, since (\S+) would not compile: ./.exec(message)[1],
    ]),
    [[2, "app.ts:2"], [5, "app.ts:5"], [6, "app.ts:6"], [7, "app.ts:7"], [
      8,
      "use.ts:3",
    ]],
  );
  const again = await project.safeql("check", "--fix");
  assert.equal(project.read("app.ts"), fixed);
  assert.doesNotMatch(again.stdout, /can be fixed/);
});

/** Queries in the places where a longer one makes a formatter move its neighbours. */
function statements(seed) {
  const random = new Random(seed);
  return Array.from({ length: 30 }, (_, at) => {
    const columns = ["id", "name", "bio", "meta", "joined", "plan"].filter(() =>
      random.chance(0.6)
    );
    const list = columns.join(", ") || "json_agg(users) as all";
    const text = `select ${list} from users${
      random.pick(["", " where id > 0 and name <> ''"])
    }`;
    const old = random.pick([
      "",
      "{ id: string }",
      "{ id: number; gone: 1 }",
    ]);
    const call = random.pick([
      `sql${old && `<${old}[]>`}\`${text}\``,
      `one${old && `<${old}>`}\`\n${text}\n\``,
      `db.query${old && `<${old}>`}("${text}")`,
    ]);
    return random.pick([
      `export const rows${at} = await ${call};`,
      `export const load${at} = () => ${call};`,
      `export async function f${at}() { if (db) { return { rows: await ${call} }; } }`,
      `await Promise.all([${call}, 1]).then(String).catch(String);`,
    ]);
  }).join("\n");
}

const SOURCE = `import { db, one, sql } from "./db.ts";\n${statements(7)}`;

Deno.test("a file that passed Prettier still does", async () => {
  const settings = {
    singleQuote: true,
    semi: false,
    tabWidth: 4,
    printWidth: 100,
  };
  const options = { ...settings, parser: "typescript" };
  using project = new ScratchProject({
    ...PROJECT,
    ".prettierrc": JSON.stringify({ ...settings, plugins: ["not-installed"] }),
    "app.ts": await prettier.format(SOURCE, options),
    "untidy.ts":
      "import {sql} from './db.ts';\nsql`select id from users`;  let  a",
  });
  const { code, stdout } = await project.safeql("check", "--fix");
  assert.equal(code, 0, stdout);
  const fixed = project.read("app.ts");
  assert.equal(fixed, await prettier.format(fixed, options));
  assert.match(
    project.read("untidy.ts"),
    /^import \{sql\}.*\n.*number.* {2}let {2}a$/,
  );
});

Deno.test("a file that passed deno fmt and deno lint still does", async () => {
  using project = new ScratchProject({
    ...PROJECT,
    "deno.json": "{}",
    "app.ts": SOURCE,
  });
  await project.deno("fmt", "app.ts");
  const { code, stdout } = await project.safeql("check", "--fix");
  assert.equal(code, 0, stdout);
  for (const command of [["fmt", "--check"], ["lint"]]) {
    const { code, stderr } = await project.deno(...command, "app.ts");
    assert.equal(code, 0, stderr);
  }
});
