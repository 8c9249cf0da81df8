// ESLint can parse only scripts, so it is given one that carries the SQL in a comment. Our rules unpack
// it and report at places in the SQL, so that no position or fix has to be mapped back.
import { guessDialect, tokenize } from "@safeql/core/internal/sql";
import { positionsIn } from "@safeql/core/internal/text";
import { VERSION } from "@safeql/project/internal";
import { RULES } from "../rules/rule_table.ts";
import type { EslintProcessor, LintMessage } from "./eslint_plugin.ts";

const HEAD = "\n//safeql:sql ";
const DIRECTIVE = /^(?:--|\/\*)\s*(eslint-(?:disable|enable)[^]*?)(?:\*\/)?$/;

export const sqlProcessor: EslintProcessor = {
  meta: { name: "safeql/sql", version: VERSION },
  supportsAutofix: true,
  preprocess(text) {
    // ESLint's ranges start after the BOM.
    const sql = text.replace(/^\ufeff/, "");
    const packed = JSON.stringify(sql).replaceAll("\u2028", "\\u2028")
      .replaceAll("\u2029", "\\u2029");
    return [directivesOf(sql) + HEAD + packed];
  },
  postprocess: (messages) => messages.flat().flatMap(aboutTheSql),
};

/** The text of the `.sql` file that a script was made from, if it was. */
export function sqlCarriedBy(script: string): string | undefined {
  const at = script.endsWith('"') ? script.lastIndexOf(HEAD) : -1;
  return at < 0 ? undefined : JSON.parse(script.slice(at + HEAD.length));
}

/** The SQL's `eslint-disable` comments as a script's, each ending on the line where it did. */
function directivesOf(sql: string): string {
  if (!sql.includes("eslint-")) return "";
  const positionOf = positionsIn(sql);
  const lines: string[] = [];
  for (const { kind, text, end } of tokenize(sql, guessDialect(sql))) {
    const directive = kind === "comment" && DIRECTIVE.exec(text)?.[1];
    if (!directive) continue;
    const words = directive.replace(/\s+/g, " ").replaceAll("*/", "* /");
    const at = positionOf(end - 1).line - 1;
    lines[at] = `${lines[at] ?? ""}/* ${words} */`;
  }
  return lines.join("\n");
}

/** Other rules, and the fixes of unused directives, are about the script. */
function aboutTheSql<Message extends LintMessage>(message: Message): Message[] {
  if (message.fatal) {
    const hint = "Put safeql.configs.recommended after the config that sets " +
      "this parser, or limit that one with `files`.";
    return [{ ...message, message: `${message.message}\n${hint}` }];
  }
  if (message.ruleId === null) return [{ ...message, fix: undefined }];
  return message.ruleId.replace(/.*\//, "") in RULES ? [message] : [];
}
