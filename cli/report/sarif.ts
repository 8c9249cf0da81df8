import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { RULE_DESCRIPTIONS } from "@safeql/lint/internal";
import { type Diagnostic, shownPath, VERSION } from "@safeql/project/internal";
import { repositoryRoot } from "./repository_root.ts";

/** A SARIF 2.1.0 log, for code scanning. */
export function sarif(diagnostics: Diagnostic[], cwd: string): string {
  const root = repositoryRoot(cwd);
  const rules = Object.keys(RULE_DESCRIPTIONS);
  const results = diagnostics.map((
    { file, line, column, endLine, endColumn, rule, severity, message },
  ) => ({
    ruleId: rule,
    ruleIndex: rules.indexOf(rule),
    level: severity,
    // SARIF reads `{0}` as a placeholder and `[text](1)` as a link.
    message: {
      text: message.replace(/\{\d+\}/g, "{$&}").replace(
        /\[([^\]]*)\](?=\()/g,
        "\\[$1\\]",
      ),
    },
    locations: [{
      physicalLocation: {
        artifactLocation: {
          uri: shownPath(file, root).split("/").map(encodeURIComponent).join(
            "/",
          ),
          uriBaseId: "%SRCROOT%",
        },
        region: { startLine: line, startColumn: column, endLine, endColumn },
      },
    }],
  }));
  const run = {
    tool: {
      driver: {
        name: "safeql",
        version: VERSION,
        rules: Object.entries(RULE_DESCRIPTIONS).map((
          [id, { short, full }],
        ) => ({
          id,
          shortDescription: { text: short },
          fullDescription: { text: full },
          help: { text: full },
        })),
      },
    },
    originalUriBaseIds: {
      "%SRCROOT%": { uri: pathToFileURL(join(root, sep)).href },
    },
    columnKind: "utf16CodeUnits",
    results,
  };
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [run],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
