import type { TSESTree } from "@typescript-eslint/types";
import { renderSql } from "@safeql/core/internal/template";
import {
  calleeNames,
  isInside,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import { statementLiterals } from "../coverage/statement_literals.ts";
import { isDatabasePackage, otherDatabase } from "../follow/databases.ts";
import { originOf, packageIn } from "../follow/origin.ts";
import { importsIn } from "../follow/packages.ts";
import { connectionsOf, findQueries } from "../inline/find_queries.ts";
import { ignoredNodes } from "../inline/ignored_queries.ts";
import { callPattern, namedCalls } from "../inline/named_calls.ts";
import type { InlineQuery } from "../inline/inline_query.ts";
import { parameterEdit } from "../inline/parameter_edit.ts";
import { passesOn } from "../inline/passes_on.ts";
import { planText } from "../inline/plan_text.ts";
import { type Finding, found, type Rule } from "../rule_types/rule.ts";
import { USUAL_RECEIVER } from "../strings/call_shape.ts";
import { readTexts } from "../strings/read_text.ts";
import type { Piece } from "../strings/value.ts";
import { Workspace } from "../syntax/workspace.ts";

/** Finds the helpers that take SQL as text: `sql.unsafe`, `Prisma.raw`, Knex's `whereRaw` and so on. */
export const RAW_HELPER: RegExp = callPattern([
  "unsafe",
  "raw",
  "$queryRawUnsafe",
  "$executeRawUnsafe",
  ...[
    "where",
    "orWhere",
    "andWhere",
    "having",
    "orHaving",
    "join",
    "from",
    "groupBy",
    "orderBy",
  ]
    .map((clause) => `${clause}Raw`),
]);

/** After these comes a name or a keyword, which no parameter can be. */
const BEFORE_NAME =
  /(?:\b(?:from|join|into|update|table|by|select|set|where|and|or)\s+["`]?|\bby\s+[^\s,]+\s+|\.)$/i;
const AFTER_NAME = /^["`]?\s*(?:=|<|>|like\b|is\b|in\b)/i;
/** A sign and a number, or a name, make a placeholder. */
const IN_PLACEHOLDER = /(?<!\w)[$?]$/;

/** Reports text that only the running code knows, where it is put into SQL. */
export const noSqlInjection: Rule = (file, project) => {
  if (file.kind !== "script") return found([]);
  const workspace = new Workspace(file, project.dir);
  const targets = connectionsOf(file.path, project).flatMap((it) => it.targets);
  const { queries } = findQueries(file, project, workspace);
  const helpers = namedCalls(file, RAW_HELPER).filter((it) =>
    isRawHelper(it, workspace)
  );
  const literals = file.text.includes("safeql-ignore")
    ? statementLiterals(file, workspace)
    : [];
  const ignored = [
    ...ignoredNodes(file, [
      ...queries,
      ...helpers.map((node) => ({ node, holder: node })),
    ], literals),
  ];

  const findings = new Map<number, Finding>();
  const report = (
    node: Node,
    variants: Piece[][],
    query?: InlineQuery,
  ): void => {
    for (const finding of variants.flatMap((it) => inputsIn(it, query))) {
      const isIgnored = ignored.some((it) =>
        isInside(node, it) ||
        (it.range[0] <= finding.start && finding.end <= it.range[1])
      );
      if (!isIgnored && !findings.has(finding.start)) {
        findings.set(finding.start, finding);
      }
    }
  };
  for (const query of queries.filter(({ text }) => text)) {
    // Text that is passed on whole was put together elsewhere, or read from a file.
    const { variants } = planText(query, workspace);
    report(
      query.node,
      variants.filter((it) =>
        it.some((piece) => piece.kind === "text" && piece.sql.trim())
      ),
      query,
    );
  }
  for (const call of helpers) {
    const [text] = call.arguments;
    if (passesOn(text, targets)) continue;
    report(
      call,
      readTexts(text, workspace).results.map(({ result }) => result.pieces),
    );
  }
  const outcome = {
    findings: [...findings.values()].sort((a, b) => a.start - b.start),
    dependencies: workspace.dependencies(),
    usedChecker: workspace.usedChecker,
  };
  return { questions: [], finish: () => outcome };
};

function isRawHelper(
  { callee, arguments: [text] }: TSESTree.CallExpression,
  workspace: Workspace,
): boolean {
  if (!text || text.type === "SpreadElement") return false;
  const [method, receiver] = calleeNames(callee)[0].split(".").reverse();
  const origin = originOf(callee, workspace);
  if (typeof origin === "string" && isDatabasePackage(packageIn(origin))) {
    // A prepared statement's `raw` takes a flag.
    return !otherDatabase(origin) && !/prepare\(\)/.test(origin);
  }
  // Other builders have methods of Knex's names, and of other meanings.
  if (method.endsWith("Raw")) {
    return origin === undefined &&
      importsIn(workspace.file.text).includes("knex");
  }
  return unwrap(callee).type === "MemberExpression" &&
    (method.endsWith("Unsafe") || receiver === "Prisma" ||
      USUAL_RECEIVER.test(receiver));
}

function inputsIn(pieces: Piece[], query?: InlineQuery): Finding[] {
  return pieces.flatMap((piece, at) => {
    if (piece.kind !== "unknown" || piece.is !== "input") return [];
    const [before, after] = [pieces.slice(0, at), pieces.slice(at + 1)]
      .map((it) => renderSql(it, "postgres").sql);
    if (IN_PLACEHOLDER.test(before)) return [];
    const isName = before.trim() === "" || BEFORE_NAME.test(before) ||
      AFTER_NAME.test(after);
    const advice = isName
      ? 'Pass it as a parameter if it is a value. If it is a name or a keyword, choose it from fixed texts, or give it a type such as "id" | "name".'
      : "Write a placeholder here, and pass the value as a parameter.";
    const { start, end } = piece.place;
    const message =
      `Run-time text is put into this SQL, and could change what it does. ${advice}`;
    const suggestion = query && !isName && parameterEdit(query, piece.place);
    return {
      start,
      end,
      messageId: "sqlInjection",
      message,
      query: `${before}?${after}`,
      ...suggestion && { suggestion },
    };
  });
}
