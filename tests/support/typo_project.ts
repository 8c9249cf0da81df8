import assert from "node:assert/strict";
import type { Files, Run, ScratchProject } from "./scratch_project.ts";

/** Both engines, and a value that only the TypeScript checker can type: each is a part that an install can lack. */
export const TYPO_FILES: Files = {
  "safeql.config.ts": `export default { connections: [
    { migrationsDir: "migrations", targets: [{ tag: "pg" }] },
    { dialect: "sqlite", migrationsDir: "migrations", targets: [{ tag: "lite" }] },
  ] };`,
  "migrations/1.sql":
    "create table posts (id integer primary key, title text not null);",
  "typo.ts": "pg`select titel from posts`;\n" +
    "pg`insert into posts values (1, ${['a'].at(0)})`;\n" +
    "lite`select titel from posts`;\n",
};

/** Node 20 has no SQLite of its own, so this leaves that connection's query out. */
export const POSTGRES_TYPO_FILES: Files = {
  ...TYPO_FILES,
  "safeql.config.ts":
    `export default { connections: { migrationsDir: "migrations", targets: [{ tag: "pg" }] } };`,
};

const FAULTS = [
  /column "titel" does not exist/,
  /NOT NULL/,
  /no such column: titel/,
];

/** Fails unless the JSON of `safeql check` or `deno lint` has the first `count` faults of `typo.ts`, and no other. */
export function assertTypos(
  { stdout, stderr }: Run,
  count: number = FAULTS.length,
): void {
  assert.ok(stdout, stderr);
  const printed = JSON.parse(stdout);
  const found: { message: string }[] = printed.diagnostics ?? printed;
  assert.equal(found.length, count, stdout);
  found.forEach(({ message }, at) => assert.match(message, FAULTS[at]));
}

/** Runs a command that must succeed, and gives its output. */
export async function succeed(
  project: ScratchProject,
  command: string,
  ...args: string[]
): Promise<string> {
  const { code, stdout, stderr } = await project.run(command, args);
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}
