import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, shownPath, VERSION } from "@safeql/project/internal";

/** A SARIF 2.1.0 log, for code scanning. */
export function sarif(diagnostics: Diagnostic[], cwd: string): string {
  const rules = [...new Set(diagnostics.map(({ rule }) => rule))].sort();
  const results = diagnostics.map((
    { file, line, column, endLine, endColumn, rule, message },
  ) => ({
    ruleId: rule,
    ruleIndex: rules.indexOf(rule),
    level: "error",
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
          uri: shownPath(file, cwd).split("/").map(encodeURIComponent).join(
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
        rules: rules.map((id) => ({ id })),
      },
    },
    originalUriBaseIds: { "%SRCROOT%": { uri: pathToFileURL(cwd + sep).href } },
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
