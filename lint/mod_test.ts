import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  configText,
  NOTES_TABLE,
  notesProject,
} from "../tests/support/notes_project.ts";
import { RunningProcess } from "../tests/support/running_process.ts";
import { ScratchProject } from "../tests/support/scratch_project.ts";

interface Linted {
  filename: string;
  code: string;
  message: string;
  range: { start: { line: number; col: number } };
}

async function lint(project: ScratchProject) {
  const { stdout, stderr } = await project.deno("lint", "--json");
  assert.ok(stdout, stderr);
  const { diagnostics, errors } = JSON.parse(stdout);
  assert.deepEqual(errors, []);
  return (diagnostics as Linted[]).map(({ filename, code, message, range }) => {
    const file = relative(project.dir, fileURLToPath(filename));
    return `${file}:${range.start.line} ${code} ${message}`;
  }).sort();
}

Deno.test("deno lint reports and fixes on embedded Postgres, and honours ignore comments", async () => {
  const wrong = "sql`select titel from notes`;\n";
  using project = notesProject({
    "a.ts": `// deno-lint-ignore safeql/check-sql\n${wrong}` +
      `// safeql-ignore\n${wrong}${wrong}`,
    "b.ts": "\ufeff// é😀\r\nsql`select body\r\n  from notes`;\r\n",
  }, { dialect: "postgres" }).link();
  const found = await lint(project);
  assert.equal(found.length, 2);
  assert.match(found[0], /^a\.ts:5 safeql\/check-sql .*"titel" does not exist/);
  assert.match(found[1], /^b\.ts:2 safeql\/check-sql /);

  await project.deno("lint", "--fix", "b.ts");
  assert.equal(
    project.read("b.ts").replace("\ufeff", ""),
    "// é😀\r\nsql<{ body: string | null }>`select body\r\n  from notes`;\r\n",
  );
  assert.ok(!existsSync(project.path(".safeql-cache")));
});

Deno.test("a broken migration is reported once, and not at all without SQL", async () => {
  using project = notesProject({
    "migrations/2.sql": "\ncreate tabel x;",
    "a.ts": "sql`select 1`; sql`select 2`;",
    "b.ts": "sql`select 3`;",
  }).link();
  const found = await lint(project);
  assert.equal(found.length, 1);
  assert.match(found[0], /migrations\/2\.sql:2:8: .*tabel/);

  project.write({ "a.ts": "html`<p>`;", "b.ts": "" });
  assert.deepEqual(await lint(project), []);
});

Deno.test("each package of a monorepo has its own config, and a faulty one is reported once", async () => {
  const query = "sql<{ title: string }>`select title from notes`;";
  using project = new ScratchProject({
    "a/safeql.config.ts":
      'import { defineConfig } from "jsr:@safeql/lint/config";\n' +
      configText().replace(/default (.*);/s, "default await defineConfig($1);"),
    "a/migrations/1.sql": NOTES_TABLE,
    "a/q.ts": query,
    "b/safeql.config.ts": configText(),
    "b/migrations/1.sql": "create table notes (id int);",
    "b/q.ts": query,
    "c/safeql.config.ts": configText({ target: [] }),
    "c/q.ts": query,
    "c/r.ts": query,
    "outside.ts": "sql`nonsense`;",
  }).link();
  const found = await lint(project);
  assert.equal(found.length, 2, found.join("\n"));
  assert.match(found[0], /^b\/q\.ts:1 .*no such column: title/);
  assert.match(found[1], /^c\/.*Did you mean "targets"/);
});

Deno.test("with no config anywhere, deno lint says what to run", async () => {
  using project = new ScratchProject({ "a.ts": "sql`select 1`;" }).link();
  assert.match((await lint(project)).join(), /^a\.ts:1 .*safeql init/);
});

Deno.test("under deno lsp, a changed migration takes effect with no restart, and a changed config asks for one", async () => {
  const text = "sql<{ due: string | null }>`select due from notes`;\n" +
    "sql`select sentinel`;\n";
  using project = notesProject({ "a.ts": text }).link();
  await using server = new RunningProcess(project, ["lsp", "--quiet"]);
  const send = (message: object) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.child.stdin!.write(
      `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    );
  };
  const uri = pathToFileURL(project.path("a.ts")).href;
  let version = 1;
  /** Types in the file, and returns the diagnostics that follow. */
  const retype = async () => {
    const sentinel = `sentinel${++version}`;
    const contentChanges = [{ text: text.replace("sentinel", sentinel) }];
    const params = { textDocument: { uri, version }, contentChanges };
    send({ method: "textDocument/didChange", params });
    send({
      id: version,
      method: "textDocument/diagnostic",
      params: { textDocument: { uri } },
    });
    const output = await server.until(new RegExp(`"id":${version}}`));
    return output.slice(output.lastIndexOf("Content-Length"));
  };

  const rootUri = pathToFileURL(project.dir).href + "/";
  const initializationOptions = { enable: true, lint: true };
  const params = {
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "notes" }],
    capabilities: {
      workspace: { workspaceFolders: true },
      textDocument: { diagnostic: {} },
    },
    initializationOptions,
  };
  send({ id: 1, method: "initialize", params });
  await server.until(/"capabilities"/);
  send({ method: "initialized", params: {} });
  await server.until(/didRefreshDenoConfigurationTree/);
  const textDocument = { uri, languageId: "typescript", version, text };
  send({ method: "textDocument/didOpen", params: { textDocument } });
  assert.match(await retype(), /no such column: due/);

  project.write({ "migrations/2.sql": "alter table notes add due text;" });
  const migrated = await retype();
  assert.match(migrated, /no such column: sentinel3/);
  assert.doesNotMatch(migrated, /due/);

  project.write({ "safeql.config.ts": configText({ nullAsUndefined: true }) });
  assert.match(await retype(), /Restart the language server/);
});
