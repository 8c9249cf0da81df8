import { componentModules } from "@safeql/project/internal";
import type { ScriptSource } from "@safeql/project/internal/syntax";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";

export interface ParsedScript {
  /** Absent if the syntax error leaves nothing to check. */
  file?: ScriptFile;
  error?: Finding;
}

/** Parses each module of a component, as if it were a script of its own with the component's offsets. */
export function parseComponent(
  path: string,
  source: string,
  parse: (source: ScriptSource) => ParsedScript,
): (ParsedScript & { text: string })[] {
  return componentModules(path, source).map((module, part) => {
    const { text, language, scripts } = module;
    const { file, error } = parse({ path, text, language });
    // A fix to such a statement would write blanks over the markup between the scripts.
    const open = file?.program.body.find(({ range: [from, to] }) =>
      scripts.slice(1).some(({ start }) => from < start && start < to)
    );
    if (!open) {
      return { text, file: file && Object.assign(file, { part }), error };
    }
    const [start] = open.range;
    const message = "Syntax error: This statement is still open where its " +
      "script ends. Fix it, so that the queries in this file can be checked.";
    const finding = { start, end: start + 1, messageId: "error", message };
    return { text, error: error ?? finding };
  });
}
