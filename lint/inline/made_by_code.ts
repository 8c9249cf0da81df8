import { missingColumn, missingRelation } from "@safeql/core/internal/template";
import { shownPath } from "@safeql/project/internal";
import { escaped } from "../syntax/assignments.ts";
import type { Workspace } from "../syntax/workspace.ts";

/** If an error is about a table, a column or a function that one of the project's scripts creates, says so. */
export function madeByCode(
  message: string,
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
  const [path] = pattern.test(file.text)
    ? [file.path]
    : [...workspace.sourceTexts()].find(([, text]) => pattern.test(text)) ?? [];
  const maker = path === file.path
    ? "This file"
    : path && shownPath(path, projectDir);
  return maker && `${maker} creates "${name}" when the code runs.`;
}
