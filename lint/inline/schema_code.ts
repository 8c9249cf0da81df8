// Errors that are no fault of a query, since the code changes the schema as it runs.
import { missingColumn, missingRelation } from "@safeql/core/internal/template";
import { shownPath } from "@safeql/project/internal";
import { isFunction, pathTo, textOf } from "@safeql/project/internal/syntax";
import { escaped } from "../syntax/assignments.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { InlineQuery } from "./inline_query.ts";

const IS_MIGRATION = /[\\/]\w*migrations?[\\/]|[\\/]\d[^\\/]*$/i;
const IS_DDL = /^(?:\s|--.*|\/\*[^]*?\*\/)*(?:create|alter|drop)\s/i;
const RESHAPES = /\b(?:alter|drop)\s+table\s/i;
const CONDITIONAL = /^(?:IfStatement|SwitchCase)$/;

/** Whether a query that fails on the finished schema is one of the steps that lead to it. */
export function runsOnEarlierSchema(
  { node }: InlineQuery,
  sql: string,
  message: string,
  schemaFiles: string[],
  { file, projectDir }: Workspace,
): boolean {
  if (/syntax error|unrecognized token/.test(message)) return false;
  const isMigration = IS_MIGRATION.test(file.path.slice(projectDir.length));
  if (schemaFiles.includes(file.path) && (isMigration || IS_DDL.test(sql))) {
    return true;
  }
  // An upgrade in the application's own code reads what it is about to rename or drop.
  const name = missingRelation(message) ?? missingColumn(message);
  const path = pathTo(node);
  const upgrade = path.findIndex((it) =>
    isFunction(it) && RESHAPES.test(textOf(it))
  );
  if (name === undefined || upgrade < 0) return false;
  const isInDdl = new RegExp(
    String.raw`\b(?:table|exists|column|rename|drop)\s+["'\x60]?${
      escaped(name)
    }\b`,
    "i",
  );
  return isInDdl.test(textOf(path[upgrade])) ||
    path.slice(0, upgrade).some((it) =>
      CONDITIONAL.test(it.type) && RESHAPES.test(textOf(it))
    );
}

/** If an error is about a table, a column or a function that a script outside the schema creates, says so. */
export function madeByCode(
  message: string,
  schemaFiles: string[],
  workspace: Workspace,
): string | undefined {
  const table = missingRelation(message);
  // A SQLite driver can be given functions.
  const called = /^no such function: (\w+)/.exec(message)?.[1];
  const name = table ?? called ?? missingColumn(message);
  if (name === undefined) return undefined;
  const opening = table
    ? String.raw`create\s+(?:\w+\s+){0,3}?(?:table|view)|\brename\s+to`
    : String.raw`add\s+column`;
  const quote = "[\"'`[\\]\\\\]{0,2}";
  const pattern = new RegExp(
    called
      ? String.raw`\.(?:function|aggregate)\(\s*["'\x60]${called}\b`
      : String
        .raw`\b(?:${opening})\s+(?:if\s+not\s+exists\s+)?(?:\S{1,70}\.)?${quote}${
        escaped(name)
      }(?![\w$])`,
    "i",
  );
  const { file, projectDir } = workspace;
  // What the schema's own scripts create and the schema lacks, they have dropped again.
  const makes = ([path, text]: string[]): boolean =>
    pattern.test(text) && (!!called || !schemaFiles.includes(path));
  const [path] = makes([file.path, file.text])
    ? [file.path]
    : [...workspace.sourceTexts()].find(makes) ?? [];
  const maker = path === file.path
    ? "This file"
    : path && shownPath(path, projectDir);
  return maker && `${maker} creates "${name}" when the code runs.`;
}
