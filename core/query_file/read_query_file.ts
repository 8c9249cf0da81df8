import type { Dialect } from "../sql/dialect.ts";
import { splitStatements } from "../sql/split_statements.ts";
import { readToken } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";
import { withLineFeeds } from "../text/line_ends.ts";
import { foreignParameters } from "./foreign_parameters.ts";
import { declarable, functionNameOf, isIdentifierName } from "./identifiers.ts";
import type { NamedQuery, QueryFile, QueryProblem } from "./query_file.ts";
import { readParameters } from "./read_parameters.ts";
import { scanParameters, wordOf } from "./scan_parameters.ts";
import { type Section, splitSections } from "./split_sections.ts";
import { statementCheck } from "./statement_check.ts";
import { keptApart } from "./write_uses.ts";

/** The statements that change what later ones may name. */
const DDL = /^(?:alter|attach|create|do|drop|import)$/;
/** The statements that read or write rows. */
const DML =
  /^(?:\(|delete|insert|merge|replace|select|table|update|values|with)$/;

/** Finds a file's queries, their names and their parameters. `fileName` has no folder. */
export function readQueryFile(
  source: string,
  fileName: string,
  dialect: Dialect,
): QueryFile {
  const text = withLineFeeds(source);
  const file: QueryFile = { queries: [], problems: [] };
  const sections = splitSections(text, dialect);
  const names = new Set<string>();
  for (const section of sections) {
    const { label } = section;
    const statements = splitStatements(
      text.slice(section.start, section.end),
      dialect,
    )
      .map(({ start, end }) => ({
        start: section.start + start,
        end: section.start + end,
      }));
    if (!label && statements.length === 0) continue;

    const { start, end } = label ??
      readToken(text, statements[0].start, dialect);
    const name = label && isIdentifierName(label.text)
      ? declarable(label.text)
      : functionNameOf(label?.text ?? fileName.replace(/\.sql$/i, ""));
    const message =
      namingFault(section, sections.length > 1, statements.length > 0) ??
        (names.has(name)
          ? `Two queries in this file are named ${name}. Rename one.`
          : undefined);
    if (message) {
      file.problems.push({ start, end, message });
      continue;
    }
    names.add(name);
    const body = readBody(text, statements, dialect);
    if (Array.isArray(body)) file.problems = file.problems.concat(body);
    else {file.queries.push({
        name,
        nameAt: { start, end },
        doc: section.doc,
        ...body,
      });}
  }
  return file;
}

function namingFault(
  { label }: Section,
  fileHasLabels: boolean,
  hasStatements: boolean,
): string | undefined {
  if (!label) {
    return fileHasLabels
      ? "This query has no name, though others in the file do. Put /** @name myQuery */ above it."
      : undefined;
  }
  if (!label.text) {
    return "@name needs the function's name after it, as in /** @name listPosts */.";
  }
  return hasStatements
    ? undefined
    : `No query follows @name ${label.text}. Write one, or remove the comment.`;
}

function readBody(
  text: string,
  spans: Span[],
  dialect: Dialect,
): Omit<NamedQuery, "name" | "nameAt" | "doc"> | QueryProblem[] {
  const statements = spans.map((span) => {
    const items = scanParameters(text, span, dialect);
    return {
      span,
      items,
      verb: wordOf(items[0]),
      ...readParameters(items, dialect),
    };
  });
  const problems = statements.flatMap(({ items, problems }) =>
    [...foreignParameters(text, items, dialect), ...problems]
      .sort((a, b) => a.start - b.start)
  );
  if (problems.length > 0) return problems;

  const isScript = statements.some(({ verb }) => !DML.test(verb)) &&
    statements.every(({ uses }) => uses.length === 0);
  if (statements.length > 1 && !isScript) {
    const { start, end } = statements[1].items[0];
    const message =
      "A query is one statement, unless it is a DDL script with no parameters. " +
      "Put a comment such as /** @name myQuery */ above each statement.";
    return [{ start, end, message }];
  }

  let syntaxOnly = false;
  const checks = statements.map(({ span, uses, verb }) => {
    syntaxOnly ||= DDL.test(verb) && uses.length === 0;
    return { ...statementCheck(text, span, uses, dialect), syntaxOnly };
  });

  const { start } = spans[0];
  const semicolon = /\s*;|/y;
  semicolon.lastIndex = spans[spans.length - 1].end;
  semicolon.test(text);
  const end = semicolon.lastIndex;

  const { uses, parameters } = statements[0];
  const parts: NamedQuery["parts"] = [];
  let at = start;
  for (const use of uses) {
    parts.push(keptApart(text.slice(at, use.start)), use);
    at = use.end;
  }
  parts.push(text.slice(at, end));
  return { start, end, parts, parameters, checks };
}
