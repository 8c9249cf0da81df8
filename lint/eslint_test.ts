// These run ESLint in this process. The tests in tests/installs run it on Node.
import assert from "node:assert/strict";
import { ESLint as ESLint10 } from "eslint";
import { ESLint as ESLint9 } from "eslint-9";
import tseslint from "typescript-eslint";
import { CHECKOUT, ScratchProject } from "../tests/support/scratch_project.ts";
import safeql from "./eslint.ts";

const SCHEMA =
  "create table posts (id integer primary key, slug text not null) strict;\n";
const CONNECTION = {
  dialect: "sqlite",
  definitions: "schema.sql",
  targets: [{ tag: "sql" }],
};
const CONFIG = `export default ${
  JSON.stringify({ connections: { ...CONNECTION, queries: "sql" } })
};`;
const TYPESCRIPT = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser },
};
const { recommended, connections, useConfigFile } = safeql.configs;

function projectWith(files) {
  return new ScratchProject({ "schema.sql": SCHEMA, ...files });
}

for (const ESLint of [ESLint9, ESLint10]) {
  const test = (name, fn) => Deno.test(`ESLint ${ESLint.version}: ${name}`, fn);

  const lint = async (project, config, files, fix = false) => {
    const results = await new ESLint({
      cwd: project.dir,
      overrideConfigFile: true,
      overrideConfig: [TYPESCRIPT, ...config],
      fix,
    }).lintFiles(files);
    await ESLint.outputFixes(results);
    return results.flatMap(({ messages }) => messages);
  };
  const places = (messages) =>
    messages.map(({ ruleId, messageId, line, column }) =>
      `${line}:${column} ${ruleId} ${messageId}`
    );

  test("SafeQL's configs keep its rule id, so its disable comments hold", async () => {
    using project = projectWith({
      "safeql.config.ts": CONFIG,
      "a.ts": "// eslint-disable-next-line @ts-safeql/check-sql\n" +
        "sql`select no from posts`;\nsql`select nor from posts`;\n",
    });
    const expected = ["3:12 @ts-safeql/check-sql invalidQuery"];
    for (const config of [useConfigFile, connections(CONNECTION)]) {
      assert.deepEqual(places(await lint(project, [config], "a.ts")), expected);
    }
    const both = [useConfigFile, ...recommended];
    assert.deepEqual(places(await lint(project, both, "a.ts")), expected);
  });

  test("the baseline holds findings back as soon as it changes, and keeps disable comments in use", async () => {
    const typo = "sql`select no from posts`;";
    using project = projectWith({
      "safeql.config.ts": CONFIG,
      "a.ts": [
        typo,
        "// eslint-disable-next-line safeql/check-sql -- Known.",
        typo,
        `${typo} // eslint-disable-line`,
        `/* eslint-disable safeql/check-sql */ ${typo} /* eslint-enable */`,
        typo,
      ].join("\n"),
      "sql/b.sql": "select nor from posts;\n",
    });
    const found = async () =>
      places(await lint(project, recommended, ["a.ts", "sql"]));
    assert.equal((await found()).length, 3);
    await project.safeql("check", "--update-baseline");
    assert.deepEqual(await found(), []);
    project.write({ ".safeql/baseline.json": "{" });
    assert.ok((await found()).includes("1:1 safeql/check-sql error"));
  });

  test("no-sql-injection follows the config under recommended, unless ESLint names it", async () => {
    const connections = { ...CONNECTION, targets: [{ call: "db.prepare" }] };
    const lintWith = async (rules, ...more) => {
      using project = projectWith({
        "safeql.config.ts": `export default ${
          JSON.stringify({ connections, rules })
        };`,
        "a.ts":
          "export const f = (x: string) => db.prepare(`select id from posts where ${x}`);",
      });
      return places(await lint(project, [...recommended, ...more], "a.ts"));
    };
    const found = ["1:74 safeql/no-sql-injection sqlInjection"];
    assert.deepEqual(await lintWith({}), []);
    assert.deepEqual(await lintWith({ "no-sql-injection": true }), found);
    const named = { rules: { "safeql/no-sql-injection": ["error", {}] } };
    assert.deepEqual(await lintWith({}, named), found);
  });

  test("a parameter is offered for run-time text, where it surely can be one", async () => {
    const where = "`select id from posts where";
    const cases = [
      [
        `db.prepare(${where} slug = '\${x}'\`).get()`,
        `db.prepare(${where} slug = ?\`).get(x)`,
      ],
      [
        `db.prepare(${where} slug = '\${x}' and id = ?\`).all(1)`,
        `db.prepare(${where} slug = ? and id = ?\`).all(x, 1)`,
      ],
      [
        `pool.query(${where} slug = \${ x }\`)`,
        `pool.query(${where} slug = $1\`, [x])`,
      ],
      [
        `pool.query(${where} slug = '\${x}' and id = $1\`, [1])`,
        `pool.query(${where} slug = $2 and id = $1\`, [1, x])`,
      ],
      [`pool.query(${where} slug like '%\${x}%'\`)`],
      [`pool.query(${where} id = $1 and slug = '\${x}'\`, values)`],
      [`pool.query(${where} true order by \${x}\`)`],
    ];
    const text = `export const f = (x: string) => {\n${
      cases.map(([it]) => it).join("\n")
    }\n};`;
    using project = projectWith({
      "a.ts": text,
      "safeql.config.ts": `export default ${
        JSON.stringify({
          connections: [
            { ...CONNECTION, targets: [{ call: "db.prepare" }] },
            { definitions: "schema.sql", targets: [{ call: "pool.query" }] },
          ],
        })
      };`,
    });
    const config = {
      plugins: { safeql },
      rules: { "safeql/no-sql-injection": "error" },
    };
    const offered = (await lint(project, [config], "a.ts")).map(
      ({ line, suggestions }) => {
        const { range: [start, end] = [], text: edit } = suggestions?.[0].fix ??
          {};
        return edit &&
          (text.slice(0, start) + edit + text.slice(end)).split("\n")[line - 1];
      },
    );
    assert.deepEqual(offered, cases.map(([, it]) => it));
  });

  test("a broken config is reported in a file whose only SQL is a string", async () => {
    using project = projectWith({
      "safeql.config.ts": "export default { connections: { targest: [] } };",
      "a.ts": 'db.prepare("select id from posts");',
    });
    assert.deepEqual(places(await lint(project, [useConfigFile], "a.ts")), [
      "1:12 @ts-safeql/check-sql error",
    ]);
  });

  test("a suggestion is offered, and not applied", async () => {
    const text = "sql`select slug from posts`;";
    using project = projectWith({ "a.ts": text });
    const config = connections({ ...CONNECTION, enforceType: "suggest" });
    const [found] = await lint(project, [config], "a.ts", true);
    assert.equal(found.messageId, "missingTypeAnnotations");
    assert.equal(project.read("a.ts"), text);
    const { range: [start, end], text: edit } = found.suggestions[0].fix;
    assert.equal(
      text.slice(0, start) + edit + text.slice(end),
      "sql<{ slug: string }>`select slug from posts`;",
    );
  });

  test("a cast is offered, and the query passes with it", async () => {
    const query = (a, b, list) =>
      `sql\`select from posts where concat(${a}, ${b}) = ''\`; sql\`select where ${list} is null\`;`;
    let text = query('${"a"}', "${ 1 }", "${[1]}::jsonb");
    using project = projectWith({
      "a.js": text,
      "schema.sql": "create table posts ()",
    });
    const config = connections({
      ...CONNECTION,
      dialect: "postgres",
      driver: "pg",
    });
    const found = await lint(project, [config], "a.js", true);
    for (const { suggestions: [{ fix }] } of found.toReversed()) {
      text = text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
    }
    assert.equal(
      text,
      query(
        '${"a"}::text',
        "${ 1 }::int",
        "${JSON.stringify([1])}::text::jsonb",
      ),
    );
    project.write({ "a.js": text });
    assert.deepEqual(await lint(project, [config], "a.js"), []);
  });

  test("JavaScript is checked on ESLint's own parser, and gets no annotation", async () => {
    using project = projectWith({
      "a.js": "sql`select id from posts`;\nsql`select 1 from pots`;\n",
    });
    assert.deepEqual(
      places(await lint(project, [connections(CONNECTION)], "a.js")),
      ["2:19 @ts-safeql/check-sql invalidQuery"],
    );
  });

  test("paths in options start at the file's package, or else where ESLint runs", async () => {
    const query = "sql<{ id: number }>`select id from posts`;";
    using project = projectWith({
      "own/package.json": "{}",
      "own/schema.sql": "create table notes (id integer);",
      "own/src/a.ts": query,
      "shared/package.json": "{}",
      "shared/a.ts": query,
    });
    const config = [connections(CONNECTION)];
    assert.match((await lint(project, config, "own"))[0].message, /posts/);
    assert.deepEqual(await lint(project, config, "shared"), []);
  });

  test("a bad set-up is one finding that says what to do", async () => {
    using project = projectWith({ "a.ts": "sql`a`;", "b.ts": "sql`b`;" });
    const key = `targets${ESLint.version[0]}`;
    const typo = connections({ ...CONNECTION, [key]: [] });
    const [found, ...more] = await lint(project, [typo], "*.ts");
    assert.equal(found.messageId, "error");
    assert.match(
      found.message,
      new RegExp(`connections.${key} is not a known`),
    );
    assert.deepEqual(more, []);
  });

  test("findings in a .sql file have its places, and other rules stay out", async () => {
    using project = projectWith({
      "safeql.config.ts": CONFIG,
      "sql/bad.sql":
        "\ufeff-- `${😀}` \\ */ \u2028\r\nselect '😀', slg from posts;\r\n",
      "sql/new.sql": "select id from posts;\n",
    });
    const others = {
      rules: { "eol-last": "error", "spaced-comment": "error" },
    };
    const found = await lint(project, [...recommended, others], "sql");
    assert.deepEqual(places(found), [
      "2:14 safeql/check-sql invalidQuery",
      "1:1 safeql/generated-query-freshness missingModule",
    ]);
    assert.equal(found[0].endColumn, 17);
  });

  test("a .sql file's comments can disable a rule", async () => {
    using project = projectWith({
      "safeql.config.ts": CONFIG,
      "sql/a.sql": "/* eslint-disable safeql/format-sql */\n" +
        "-- eslint-disable-next-line safeql/check-sql -- not yet migrated\n" +
        "SELECT title FROM posts;\n",
      "sql/b.sql": "select '-- eslint-disable', title from posts;\n",
    });
    assert.deepEqual(places(await lint(project, recommended, "sql")), [
      "1:29 safeql/check-sql invalidQuery",
    ]);
  });

  test("--fix formats .sql files, but never a migration", async () => {
    const migration = "CREATE TABLE a (id INT);\n";
    using project = new ScratchProject({
      "a.sql": "\ufeff-- `${a}` \\n 😀\nSELECT '`\\' FROM posts;\n",
      "migrations/1.sql": migration,
    });
    assert.deepEqual(await lint(project, recommended, "**/*.sql", true), []);
    assert.equal(
      project.read("a.sql"),
      "\ufeff-- `${a}` \\n 😀\nselect '`\\' from posts;\n",
    );
    assert.equal(project.read("migrations/1.sql"), migration);
  });

  test("typed linting that is on for every file leaves .sql files alone", async () => {
    using project = new ScratchProject({ "a.sql": "SELECT 1;\n" });
    const typed = {
      languageOptions: {
        parser: tseslint.parser,
        parserOptions: { projectService: true, tsconfigRootDir: project.dir },
      },
    };
    assert.deepEqual(
      places(await lint(project, [typed, ...recommended], "a.sql")),
      ["1:1 safeql/format-sql unformatted"],
    );
    const [fatal] = await lint(project, [...recommended, typed], "a.sql");
    assert.match(fatal.message, /Put safeql.configs.recommended after/);
  });

  test("under the key sqlfu, it runs sqlfu's manual config with no config file", async () => {
    using project = new ScratchProject({
      "sql/get-posts.sql": "select id from posts;\n",
      "other/get-slugs.sql": "select slug from posts;\n",
      "a.js": "client.all(sql`SELECT id FROM posts`);\n" +
        "store.all(sql`select slug from posts`);\n",
    });
    const manual = (...options) => [{
      plugins: { sqlfu: safeql },
      rules: {
        "sqlfu/query-naming": ["error", ...options],
        "sqlfu/format-sql": ["error", ...options],
      },
    }];
    assert.deepEqual(places(await lint(project, manual(), "a.js")), [
      "1:12 sqlfu/query-naming duplicateQuery",
      "1:15 sqlfu/format-sql unformatted",
    ]);
    const options = {
      queriesDir: "other",
      clientIdentifierPattern: /^store$/u,
    };
    assert.deepEqual(places(await lint(project, manual(options), "a.js")), [
      "1:15 sqlfu/format-sql unformatted",
      "2:11 sqlfu/query-naming duplicateQuery",
    ]);
  });

  test("the other rules see the connections in check-sql's options", async () => {
    using project = projectWith({
      "queries/ids.sql": "select id from posts;\n",
      "a.ts": "sql<{ id: number }>`select id from posts`;",
    });
    const config = connections({ ...CONNECTION, queries: "queries" });
    assert.deepEqual(
      places(
        await lint(project, [...recommended, config], ["a.ts", "queries"]),
      ),
      [
        "1:1 safeql/query-naming duplicateQuery",
        "1:1 safeql/generated-query-freshness missingModule",
      ],
    );
  });

  test("a long-lived ESLint follows the schema", async () => {
    using project = projectWith({ "a.js": "sql`select title from posts`;" });
    const config = [connections(CONNECTION)];
    assert.equal((await lint(project, config, "a.js")).length, 1);
    project.write({ "schema.sql": "create table posts (title text);" });
    assert.deepEqual(await lint(project, config, "a.js"), []);
  });
}

Deno.test("check-sql says when it has no config", async () => {
  using project = new ScratchProject({ "a.js": "sql`select 1`;" });
  const [{ messages }] = await new ESLint10({
    cwd: project.dir,
    overrideConfigFile: true,
    overrideConfig: recommended,
  }).lintFiles("a.js");
  assert.match(messages[0].message, /No safeql.config.ts was found/);
});

Deno.test("ESLint's ready configs warn where the config does, and count what is held back", async () => {
  const warning = CONFIG.replace("{", '{ rules: { "check-sql": "warn" },');
  using project = projectWith({
    "safeql.config.ts": warning,
    "sql/none.sql": "",
    "a.js": "sql`select no from posts`;",
    "run.mjs": `
      import { ESLint } from "eslint";
      import safeql from "${import.meta.resolve("./eslint.ts")}";
      for (const overrideConfig of [safeql.configs.useConfigFile, safeql.configs.recommended]) {
        const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
        const [{ errorCount, warningCount }] = await eslint.lintFiles("a.js");
        console.log(errorCount + "/" + warningCount);
      }
      process.exit();`,
  });
  const run = () =>
    project.deno("run", "-A", "--config", `${CHECKOUT}/deno.json`, "run.mjs");
  await project.safeql("check", "--update-baseline");
  project.write({
    "a.js": "sql`select no from posts`; sql`select nor from posts`;",
  });
  const alone = await run();
  assert.equal(alone.stdout, "0/1\n0/1\n", alone.stderr);
  assert.match(alone.stderr, /^safeql: 1 finding is held back/);

  // One severity cannot serve both projects.
  project.write({ "other/safeql.config.ts": CONFIG });
  const mixed = await run();
  assert.equal(mixed.stdout, "0/0\n0/0\n");
  assert.match(mixed.stderr, /a\.js:1:39: warning: .*nor/);
});
