import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  alternatives,
  elementType,
  fieldType,
  valueKind,
} from "@safeql/core/internal/template";
import { parseModule } from "@safeql/project/internal/syntax";
import { invalidateFileCaches } from "../../project/files/invalidate.ts";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { Workspace } from "../syntax/workspace.ts";
import { checkerType } from "./checker_type.ts";
import { expressionType, SyntaxTyper } from "./expression_type.ts";

const MODELS = `
export enum Role { Admin = "admin", Member = "member" }
export enum Level { Low, High }
export type Id = number & { __brand: "Id" };
interface Entity { id: Id }
export interface User extends Entity { name: string; nick?: string; role: Role; born: Date | null }
export const LIMIT = 10;`;
const IMPORTS =
  `import { type Id, Level, LIMIT, Role, type User } from "./models.ts";\n`;

function open(project, text) {
  project.write({ "models.ts": MODELS, "main.ts": IMPORTS + text });
  invalidateFileCaches();
  const file = {
    ...parseModule(project.path("main.ts"), IMPORTS + text),
    kind: "script",
  };
  const values = file.templates.flatMap(({ quasi }) => quasi.expressions);
  return { workspace: new Workspace(file, project.dir), values, file };
}

/** All that a query can tell of a type. */
function essence(type) {
  const members = alternatives(type);
  const kinds = new Set(
    members.filter(({ kind }) => kind === "keyword").map(valueKind),
  );
  if (members.some((member) => valueKind(member) === "unknown")) {
    return "unknown";
  }
  const described = members.map((member) => {
    const kind = valueKind(member);
    if (member.kind === "literal" && kind !== "boolean" && !kinds.has(kind)) {
      return JSON.stringify(member.value);
    }
    if (kind === "array") return `(${essence(elementType(member))})[]`;
    if (member.kind !== "object") return kind;
    const fields = [...member.fields()].map(([name, field]) =>
      `${name}: ${essence(fieldType(field))}`
    );
    return `{ ${fields.sort()} }`;
  });
  return [...new Set(described)].sort().join(" | ");
}

Deno.test("where syntax answers, the checker agrees", async () => {
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        ...`string number bigint boolean Date Uint8Array 'a' -1 any Role Level Id User User['born']
          Pick<User,'id'|'nick'> Omit<User,'id'> Partial<User> Record<string,number>`
          .split(/\s+/),
      ),
      fc.tuple(
        tie("type"),
        fc.constantFrom(
          "@ | null",
          "@ | undefined",
          "@ | 'b'",
          "(@)[]",
          "readonly (@)[]",
          "Array<@>",
          "[@, number]",
          "NonNullable<@ | null>",
          "{ a: @ }['a']",
        ),
      ).map(([inner, around]) => around.replace("@", inner)),
    ),
  }));
  const use = fc.constantFrom(
    "(x: @) => sql`${x}`",
    "(x?: @) => sql`${x}`",
    "(x?: @) => sql`${x!}`",
    "(x?: @) => sql`${x ?? null}`",
    "(x: { a?: @ }) => sql`${x.a}`",
    "(x?: { a: @ }) => sql`${x?.a}`",
    "({ a }: { a: @ }) => sql`${a}`",
    "(x: { a: @ }) => { const { a } = x; sql`${a}` }",
    "(x: @) => { const y = x; sql`${y}` }",
    "(x: @) => { let y = x; sql`${y}` }",
    "(x: @ | null) => { if (x !== null) sql`${x}` }",
    "(x: { a?: @ }) => x.a && sql`${x.a}`",
    "(x: unknown) => sql`${x as @}`",
  );
  const fixed = [
    "1, -1.5, 'a', `a`, 1n, null, undefined, !0, LIMIT, LIMIT * 2, 'a' + 1, Role.Admin, Level.High",
    "[1, 2], ['a'] as const, new Date(), Date.now(), String(1), LIMIT > 1 ? 'a' : null",
  ].flatMap((list) => list.split(/, (?!2)/)).flatMap((value) => [
    `() => { const x = ${value}; sql\`\${x}\` }`,
    `() => { let x = ${value}; sql\`\${x}\` }`,
    `function f(x = ${value}) { sql\`\${x}\` }`,
  ]);
  const cases = await fc.sample(fc.tuple(use, type), {
    seed: 1,
    numRuns: 1000,
  });
  const lines = [
    ...cases.map(([code, written]) => code.replace("@", written)),
    ...fixed,
  ];

  using project = new ScratchProject();
  const { workspace, values, file } = open(
    project,
    lines.map((it) => `{ ${it} }`).join("\n"),
  );
  let answered = 0;
  const disagreements = values.flatMap((value) => {
    const bySyntax = new SyntaxTyper(workspace).typeOf(value);
    if (!bySyntax) return [];
    answered++;
    const [ours, theirs] = [bySyntax, checkerType(value, workspace)].map(
      essence,
    );
    const line =
      lines[file.text.slice(0, value.range[0]).split("\n").length - 2];
    return ours === theirs ? [] : [`${line}: ${ours}, not ${theirs}`];
  });
  assert.deepEqual(disagreements, []);
  assert.ok(answered > lines.length / 2);
});

Deno.test("everyday values are typed without the checker", () => {
  using project = new ScratchProject();
  const { workspace, values } = open(
    project,
    "function f(user: User, { id }: User, ids: Id[], page = 0) {" +
      "sql`${user.name} ${user.born} ${id} ${ids} ${page * LIMIT} ${Role.Admin} ${new Date()}` }",
  );
  assert.deepEqual(
    values.map((value) => essence(expressionType(value, workspace))),
    [
      "string",
      "date | null",
      "number",
      "(number)[]",
      "number",
      '"admin"',
      "date",
    ],
  );
  assert.equal(workspace.usedChecker, false);
  assert.ok(workspace.dependencies().includes(project.path("models.ts")));
});
