import type { OxcError } from "oxc-parser";
import { LIMITS } from "@safeql/core/internal/describe";
import { isComponent } from "@safeql/project/internal";
import {
  languageOf,
  linkParents,
  parseModule,
  type ScriptSource,
} from "@safeql/project/internal/syntax";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";
import {
  parseComponent,
  type ParsedScript,
} from "../syntax/parse_component.ts";

/** The fast parser is native code, which needs `--allow-ffi` and a build for this platform. */
const oxc = await import("oxc-parser").catch(() => undefined);

/** Well within what the native parser's stack holds. */
const SAFE = { brackets: 500, operators: 2000 };

/** Parses a source file into what the rules read: one module or, for a component, any number. Each comes with its code. */
export function parseScripts(
  path: string,
  text: string,
): (ParsedScript & { text: string })[] {
  return isComponent(path)
    ? parseComponent(path, text, parseScript)
    : [{ ...parseScript({ path, text }), text }];
}

function parseScript(source: ScriptSource): ParsedScript {
  const { path, text, language } = source;
  const marks = text.replace(/[^-+*/%&|^!~?.<>=,;()[\]{}\n]+/g, "");
  if (marks.length > LIMITS.sourceMarks) {
    const message =
      `The file has ${marks.length} lines, brackets, operators and separators, over the limit of ${LIMITS.sourceMarks}. ` +
      "Split it or, if it is a bundle, have git ignore it.";
    return { error: { start: 0, end: 1, messageId: "error", message } };
  }
  if (!oxc || mayOverflow(text, marks)) {
    const module = parseModule(path, text, language);
    if (!module) {
      const message = "The file has a syntax error, or nests too deeply " +
        "to be parsed. Fix it, or split its longest expression.";
      return { error: { start: 0, end: 1, messageId: "error", message } };
    }
    return { file: { ...module, kind: "script" } };
  }

  const lang = languageOf(source);
  const { program, errors } = oxc.parseSync(path, text, {
    lang: lang === "js" ? "jsx" : lang,
    sourceType: language ? "module" : "unambiguous",
    astType: "ts",
    preserveParens: false,
  });
  // CommonJS and Astro allow a `return` at the top.
  const fault = errors.find(({ severity, message }) =>
    severity === "Error" && !message.startsWith("A 'return' statement")
  );
  const error = fault && syntaxError(fault);
  if (error && program.body.length === 0) return { error };
  const templates = linkParents(program);
  const file = { ...source, kind: "script", program, templates };
  return { file: file as unknown as ScriptFile, error };
}

/** A stack overflow in native code ends the process, so what may be that deep goes to a parser that can throw. */
function mayOverflow(text: string, marks: string): boolean {
  let [brackets, operators] = [0, 0];
  for (const mark of marks) {
    if ("([{".includes(mark)) brackets++;
    else if (")]}".includes(mark)) brackets = Math.max(0, brackets - 1);
    if (mark === "," || mark === ";") operators = 0;
    else if (mark !== "\n") operators++;
    if (brackets > SAFE.brackets || operators > SAFE.operators) return true;
  }
  // Each `else if` is one level deeper, whatever lies between.
  return text.split("else", SAFE.operators).length === SAFE.operators;
}

function syntaxError({ message, labels }: OxcError): Finding {
  const { start = 0, end = 0 } = labels[0] ?? {};
  return {
    start,
    end: Math.max(end, start + 1),
    messageId: "error",
    message: `Syntax error: ${message.replace(/\.$/, "")}. ` +
      "Fix it, so that the queries in this file can be checked.",
  };
}
