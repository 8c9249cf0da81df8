// `deno task demo`: a tour of SafeQL, in a temporary copy of the Postgres example.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, ScratchProject } from "../tests/support/scratch_project.ts";

const REPORT = `import type { Client } from "@safeql/client";

export function titles(client: Client, name: string) {
  return client.sql\`
    select a.name, p.titel, p.status
    from authors a left join posts p on p.author_id = a.id
    where a.name = \${name}
  \`;
}
`;

const QUERY = `-- How many posts each of these authors has.
select a.name, count(p.id)::int as post_count
from authors a left join posts p on p.author_id = a.id
where a.name in (:names)
group by a.id;
`;

const APP = `import { withDatabase } from "./database.ts";
import { addAuthor, countPosts } from "./sql/.generated/index.ts";

await withDatabase(async (client) => {
  await addAuthor(client, { name: "editor" });
  console.log(await countPosts(client, { names: ["editor", "nobody"] }));
  await countPosts(client, JSON.parse('{ "names": [7] }'))
    .catch((error) => console.log("Bad input is refused:", error.message));
});
`;

using project = new ScratchProject();
cpSync(join(CHECKOUT, "examples/postgres-blog"), project.dir, {
  recursive: true,
});
project.link({ ...JSON.parse(project.read("deno.json")), links: [CHECKOUT] });

step("Check the example. Postgres is embedded, so there is nothing to set up.");
await safeql(0, "check");

step("Make a mistake in an inline query.");
project.write({ "report.ts": REPORT });
await safeql(1, "check");

step(
  "Fix it, and have its type written. The left join makes two columns nullable.",
);
project.write({ "report.ts": REPORT.replace("titel", "title") });
await safeql(0, "check", "--fix");
show("report.ts");

step("Turn a .sql file into a typed, validated function.");
project.write({ "sql/count-posts.sql": QUERY });
show("sql/count-posts.sql");
await safeql(0, "generate");
show("sql/.generated/count-posts.sql.ts");

step("Run it.");
project.write({ "app.ts": APP });
show("app.ts");
await run("deno run --check -A app.ts", 0, ["--check", "-A", "app.ts"]);

function step(title: string): void {
  console.log(`\n%c# ${title}\n`, "font-weight: bold");
}

function show(file: string): void {
  console.log("%s", `$ cat ${file}\n${project.read(file)}`);
}

function safeql(expected: number, ...args: string[]): Promise<void> {
  return run(`safeql ${args.join(" ")}`, expected, [
    "-A",
    "jsr:@safeql/cli",
    ...args,
  ]);
}

async function run(
  shown: string,
  expected: number,
  args: string[],
): Promise<void> {
  console.log(`$ ${shown}`);
  const { code, stdout, stderr } = await project.deno(
    "run",
    "--quiet",
    ...args,
  );
  console.log("%s", stdout + stderr);
  if (code !== expected) {
    throw new Error(`${shown} exited with ${code}, not ${expected}.`);
  }
}
