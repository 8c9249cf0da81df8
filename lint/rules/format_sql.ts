import type { TSESTree } from "@typescript-eslint/types";
import type {
  Project,
  ProjectConnection,
} from "@safeql/adapters/internal/project";
import {
  isWithin,
  queryFileConnection,
} from "@safeql/adapters/internal/queries";
import {
  formatSqlFile,
  formatTemplate,
  guessDialect,
  lineEndOf,
} from "@safeql/core/internal/format";
import { type Dialect, tokenize } from "@safeql/core/internal/sql";
import type { Edit } from "@safeql/core/internal/text";
import {
  writtenQueries,
  type WrittenQuery,
} from "../sql_text/written_queries.ts";
import { type Node, spanOf, wrapped } from "../syntax/nodes.ts";
import { quasiSpans } from "../syntax/script_module.ts";
import type { Finding, Rule, ScriptFile, SqlFile } from "./rule.ts";

const FINDING = {
  messageId: "unformatted",
  message: "This SQL is not formatted. Run `safeql format`, or apply the fix.",
};

/** Reports SQL that the formatter would change, with the change as its fix. */
export const formatSql: Rule = (file, project) => ({
  questions: [],
  finish: () => ({
    findings: file.kind === "sql"
      ? inSqlFile(file, project)
      : inScript(file, project),
  }),
});

function inSqlFile({ path, text }: SqlFile, project: Project): Finding[] {
  const connection = queryFileConnection(path, project) ??
    project.connections.find(({ source }) =>
      "path" in source && isWithin(path, source.path)
    );
  const dialect = dialectOf(text, connection, project);
  const formatted = formatSqlFile(text, { dialect });
  if (formatted === text) return [];
  const fix = difference(text, formatted);
  // The finding marks the first line that changes.
  const at = Math.min(fix.start, text.trimEnd().length - 1);
  const start = text.lastIndexOf("\n", at - 1) + 1;
  const length = text.slice(start).search(/\r?\n|$/);
  return [{ ...FINDING, start, end: start + Math.max(length, 1), fix }];
}

function inScript(file: ScriptFile, project: Project): Finding[] {
  const queries = writtenQueries(file, project);
  // Such a fragment would comment out whatever was moved up to its line.
  const hasOpenComment = queries.some(({ literal }) => {
    const text = file.text.slice(literal.range[0] + 1, literal.range[1] - 1);
    return text.includes("--") &&
      tokenize(text, "postgres").at(-1)?.text.startsWith("--");
  });
  const lineEnd = lineEndOf(file.text);
  return queries.flatMap((query) => {
    const { node, literal } = query;
    if (literal.type !== "TemplateLiteral" || isInterpolated(node)) return [];
    if (hasOpenComment && literal.expressions.length > 0) return [];
    const fix = fixFor(query, literal, file, project, lineEnd);
    return fix ? [{ ...FINDING, ...spanOf(literal), fix }] : [];
  });
}

function fixFor(
  { node, connection }: WrittenQuery,
  literal: TSESTree.TemplateLiteral,
  { text }: ScriptFile,
  project: Project,
  lineEnd: string,
): Edit | undefined {
  const spans = quasiSpans(literal);
  const texts = spans.map(({ start, end }) => text.slice(start, end));
  const interpolations = spans.slice(1)
    .map(({ start }, index) => text.slice(spans[index].end, start));
  const [start, end] = [literal.range[0] + 1, literal.range[1] - 1];
  const indentation = /[ \t]*/y;
  indentation.lastIndex = text.lastIndexOf("\n", start - 1) + 1;
  const [margin] = indentation.exec(text)!;

  const formatted = formatTemplate({ texts, interpolations, margin, lineEnd }, {
    dialect: dialectOf(texts.join("x"), connection, project),
    isSubquery: isHeldForOthers(node, text),
  });
  return formatted === undefined || formatted === text.slice(start, end)
    ? undefined
    : { start, end, text: formatted };
}

function dialectOf(
  sql: string,
  connection: ProjectConnection | undefined,
  { connections }: Project,
): Dialect {
  if (connection) return connection.dialect;
  const dialects = new Set(connections.map(({ dialect }) => dialect));
  return dialects.size === 1 ? connections[0].dialect : guessDialect(sql);
}

/** Whether the node is inside another template's `${…}`, which stays as it is written. */
function isInterpolated(node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) {
    if (at.type === "TemplateLiteral") return true;
  }
  return false;
}

/** Whether the template is in a variable that this file interpolates. */
function isHeldForOthers(node: Node, text: string): boolean {
  const holder = wrapped(node).parent;
  return holder?.type === "VariableDeclarator" &&
    holder.id.type === "Identifier" &&
    text.includes(`\${${holder.id.name}}`);
}

/** The one edit that turns a text into another, less the start and end that they share. */
function difference(before: string, after: string): Edit {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) {
    tail++;
  }
  const text = after.slice(head, after.length - tail);
  return { start: head, end: before.length - tail, text };
}
