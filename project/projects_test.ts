import assert from "node:assert/strict";
import { configText, notesProject } from "../tests/support/notes_project.ts";
import { Projects } from "./projects.ts";
import { queryConnections } from "./queries/query_paths.ts";

async function opened(settings = {}) {
  const scratch = notesProject({
    "sql/a.sql": "select 1;",
    "sql/b.sql": "select 2;",
  }, { queries: "sql", ...settings });
  const projects = new Projects({ cache: false });
  const open = () => projects.open(scratch.path("safeql.config.ts"));
  return {
    scratch,
    projects,
    open,
    project: await open(),
    change(files) {
      scratch.write(files);
      projects.invalidate({
        changed: Object.keys(files).map((it) => scratch.path(it)),
      });
    },
    async [Symbol.asyncDispose]() {
      await projects.close();
      scratch[Symbol.dispose]();
    },
  };
}

const questionFor = ({ connections: [{ engine }] }) => ({
  engine,
  request: { sql: "select * from notes", parameters: [] },
  at: { start: 0, end: 0 },
});
const widthOf = (project) =>
  project.describeSync([questionFor(project)])[0].columns.length;
const WIDER = { "migrations/2.sql": "alter table notes add more text;" };

Deno.test("a change drops only what rests on it", async () => {
  await using it = await opened();
  const { project } = it;
  const sources = () =>
    project.queryFolder(queryConnections(project)[0]).read().sources;
  const [a, b] = sources();
  const width = widthOf(project);

  it.change({ "sql/b.sql": "select 3;" });
  assert.equal(sources()[0], a);
  assert.notEqual(sources()[1].text, b.text);

  it.change(WIDER);
  assert.equal(await it.open(), project);
  assert.equal(widthOf(project), width + 1);

  it.change({ "safeql.config.ts": configText({ nullAsUndefined: true }) });
  assert.ok((await it.open()).connections[0].types.nullAsUndefined);
});

Deno.test("blocking and waiting hosts get the same answer", async () => {
  await using it = await opened();
  const questions = [questionFor(it.project)];
  await using other = await opened();
  assert.deepEqual(
    await it.project.describe(questions),
    other.project.describeSync([questionFor(other.project)]),
  );
});

Deno.test("without watchMode, the schema changes only for a host that is told of changes", async () => {
  await using it = await opened({ watchMode: false });
  const width = widthOf(it.project);
  it.scratch.write(WIDER);
  it.projects.invalidate({});
  assert.equal(widthOf(it.project), width);
  it.change(WIDER);
  assert.equal(widthOf(it.project), width + 1);
});
