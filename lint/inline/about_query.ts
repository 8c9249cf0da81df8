import type { Finding } from "../rule_types/rule.ts";
import { skimText } from "../strings/read_text.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenSql } from "../syntax/written_sql.ts";
import type { InlineQuery } from "./inline_query.ts";

/** The findings, each with the SQL of the query that it is about. */
export function aboutQuery(
  findings: Finding[],
  { node, text }: InlineQuery,
  workspace: Workspace,
): Finding[] {
  if (findings.length === 0) return findings;
  const query = node.type === "TaggedTemplateExpression"
    ? writtenSql(node.quasi, workspace.file.text)
    : skimText(text ?? node.arguments[0], workspace);
  return findings.map((finding) => ({ ...finding, query }));
}
