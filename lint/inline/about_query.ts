import { moduleOf, unwrap } from "@safeql/project/internal/syntax";
import type { Finding } from "../rule_types/rule.ts";
import { skimText } from "../strings/read_text.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenSql } from "../syntax/written_sql.ts";
import type { InlineQuery } from "./inline_query.ts";

/** The findings, each with the SQL of the query that it is about. */
export function aboutQuery(
  findings: Finding[],
  { node, text, template }: InlineQuery,
  workspace: Workspace,
): Finding[] {
  if (findings.length === 0) return findings;
  const source = unwrap(
    node.type === "CallExpression"
      ? template ?? text ?? node.arguments[0]
      : node,
  );
  const query = source.type === "TaggedTemplateExpression"
    ? writtenSql(source.quasi, moduleOf(source).text)
    : skimText(source, workspace);
  return findings.map((finding) => ({ ...finding, query }));
}
