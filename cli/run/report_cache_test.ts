import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import * as fc from "fast-check";
import {
  configText,
  NOTES_TABLE,
  notesProject,
  placesOf,
} from "../../tests/support/notes_project.ts";
import { RunningProcess } from "../../tests/support/running_process.ts";
import {
  CHECKOUT,
  type ScratchProject,
} from "../../tests/support/scratch_project.ts";
import { withProjects } from "./find_projects.ts";
import { runCheck } from "./run_check.ts";

const plugin = (answer: string) =>
  `export default { factory: () => ({ name: "safeql-plugin-t", onTarget: () => ${answer} }) };`;

/** Each file that can change a result, and what it may hold. `null` removes it. */
const STATES: Record<string, (string | null)[]> = {
  "migrations/1_notes.sql": [
    NOTES_TABLE,
    NOTES_TABLE.replace("body text", "body text not null"),
  ],
  "migrations/2_more.sql": [
    null,
    "alter table notes rename column title to name;",
    "create tabel x;",
  ],
  "safeql.config.ts": [
    configText(),
    configText({ nullAsUndefined: true }),
    configText({ plugins: [{ package: "./plugin.ts" }] }),
  ],
  "plugin.ts": [plugin("false"), plugin("undefined")],
  "row.ts": [
    'import type { Body } from "#body";\nexport interface Row { body: Body }',
    "export interface Row { body: string }",
    null,
  ],
  "deno.json": [
    '{ "imports": { "#body": "./body.ts" } }',
    '{ "imports": { "#body": "./other_body.ts" } }',
  ],
  "body.ts": [
    "export type Body = string | null;",
    "export type Body = number;",
  ],
  "other_body.ts": ["export type Body = string;"],
  "filter.ts": [
    "export const filter = sql`where title = 'a'`;",
    "export const filter = sql`where body is not null`;",
    "export const filter = sql`where nope`;",
  ],
  "values.ts": [
    "export const title = () => ['a'].map((it) => it)[0];",
    "export const title = () => ['a'].find((it) => it) ?? null;",
  ],
  "a.ts": [
    'import type { Row } from "./row.ts";\nimport { filter } from "./filter.ts";\n' +
    "sql<Row>`select body from notes ${filter}`;",
    "sql`select title from notes`;",
    null,
  ],
  "b.ts": [
    'import { title } from "./values.ts";\n' +
    "sql`insert into notes (title) values (${title()})`;",
    "",
  ],
};

function put(project: ScratchProject, name: string, state: number) {
  const text = STATES[name][state % STATES[name].length];
  if (text === null) rmSync(project.path(name), { force: true });
  else project.write({ [name]: text });
}

function check(project: ScratchProject, cache: boolean) {
  const flags = { "no-cache": !cache };
  const invocation = { operands: [], flags, cwd: project.dir };
  return withProjects(invocation, async (projects) => {
    const { found, failures } = await runCheck(invocation, projects);
    return { found, failures: failures.map(({ message }) => message) };
  });
}

Deno.test("after any edits, a cached run says what an uncached one does", async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(STATES)), fc.nat(5));
  const results = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 8, maxLength: 8 }),
    async (edits) => {
      using project = notesProject();
      for (const name in STATES) put(project, name, 0);
      for (const [name, state] of edits) {
        put(project, name, state);
        // A report that rests on a file this new would not be stored at all.
        await delay(25);
        const cached = await check(project, true);
        assert.deepEqual(cached, await check(project, false));
        results.add(JSON.stringify(cached).replaceAll(project.dir, ""));
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 3, endOnFailure: true });
  assert.ok(results.size > 5, "the edits must change the results");
});

const RUN = ["check", "--format", "json"];
const FOUND = ["a.ts:1:12 invalidQuery"];

function faultyProject() {
  return notesProject({ "a.ts": "sql`select nope from notes`;" });
}

Deno.test("a damaged or unwritable cache gives a correct run, and stays out of git", async () => {
  using project = faultyProject();
  await project.safeql(...RUN);
  assert.equal(project.read(".safeql-cache/.gitignore"), "*\n");
  const names = ["reports", "descriptions"].map((it) => `.safeql-cache/${it}`);
  const damages = [
    (text: string) => text.slice(0, text.length / 2),
    (text: string) => text.replaceAll("nope", "fine"),
  ];
  for (const damage of damages) {
    for (const name of names) {
      project.write({ [name]: damage(project.read(name)) });
    }
    const run = await project.safeql(...RUN);
    assert.deepEqual(placesOf(run), FOUND);
    assert.match(run.stdout, /nope/);
  }

  // Root may write anywhere, but not into a file as if it were a folder.
  rmSync(project.path(".safeql-cache"), { recursive: true });
  project.write({ ".safeql-cache": "mine" });
  assert.deepEqual(placesOf(await project.safeql(...RUN)), FOUND);
  assert.equal(project.read(".safeql-cache"), "mine");
});

Deno.test("runs at once, and runs that are killed, leave a cache that is right", async () => {
  using project = faultyProject();
  const main = join(CHECKOUT, "cli/main.ts");
  const started = performance.now();
  const runs = await Promise.all([1, 2, 3].map(() => project.safeql(...RUN)));
  const took = performance.now() - started;
  for (const run of runs) assert.deepEqual(placesOf(run), FOUND);

  for (const share of [0.2, 0.35, 0.5, 0.7]) {
    project.write({ "b.ts": `sql\`delete from notes where id > ${share}\`;` });
    await using _doomed = new RunningProcess(project, [
      "run",
      "-A",
      main,
      ...RUN,
    ]);
    await delay(took * share);
  }
  assert.deepEqual(placesOf(await project.safeql(...RUN)), FOUND);
});

Deno.test("--no-cache writes nothing, and the cache holds no password", async () => {
  using project = faultyProject();
  await project.safeql(...RUN, "--no-cache");
  assert.ok(!readdirSync(project.dir).includes(".safeql-cache"));

  const connections = [
    {
      dialect: "sqlite",
      migrationsDir: "migrations",
      targets: [{ tag: "sql" }],
    },
    { databaseUrl: "postgres://me:hunter2@127.0.0.1:1/app" },
  ];
  project.write({
    "safeql.config.ts": `export default ${JSON.stringify({ connections })}`,
  });
  assert.deepEqual(placesOf(await project.safeql(...RUN)), FOUND);
  const cache = project.path(".safeql-cache");
  assert.ok(readdirSync(cache).includes("reports"));
  for (const name of readdirSync(cache)) {
    assert.ok(!readFileSync(join(cache, name)).includes("hunter2"), name);
  }
});
