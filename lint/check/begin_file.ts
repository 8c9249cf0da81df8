import { type RuleName, warns } from "@safeql/core/internal/config";
import { LIMITS, SetupError } from "@safeql/core/internal/describe";
import {
  type Answers,
  type CheckedFile,
  decodeText,
  digest,
  fallbacksOf,
  type FileReport,
  isSqlFile,
  placerFor,
  type Project,
  type QueryNote,
  type Question,
  readFileBytes,
  readTextFile,
  setupDiagnostic,
} from "@safeql/project/internal";
import { globalDeclarationFiles } from "@safeql/project/internal/typescript";
import { fingerprintOf } from "../rule_types/fingerprint_of.ts";
import type {
  Finding,
  LintFile,
  SkippedQuery,
  Trial,
} from "../rule_types/rule.ts";
import { RULES } from "../rules/rule_table.ts";
import { holdsSql } from "./holds_sql.ts";
import { parseScripts } from "./parse_script.ts";
import { searchRawFile } from "./search_raw_file.ts";

/** A file whose rules wait for the engine. */
export interface PendingFile {
  questions: Question[];
  finish(answers: Answers): TriedFile;
}

/** A checked file, and how each of its queries fared. */
export interface TriedFile extends CheckedFile {
  trials?: Trial[];
}

/** Reads and parses a file, and starts the rules on it. What cannot be read, or has SQL and cannot be parsed, is a finding. */
export function beginFile(
  path: string,
  project: Project,
  ruleNames: RuleName[],
): PendingFile {
  const report: FileReport = {
    file: path,
    digest: "",
    diagnostics: [],
    checked: 0,
    skipped: [],
    unclaimed: [],
    uses: [],
    suggestions: [],
    fallbacks: [],
  };
  const done = (dependencies?: string[][]): PendingFile => ({
    questions: [],
    finish: () => ({ report, dependencies }),
  });
  const rulesFor = (text: string): RuleName[] =>
    ruleNames.filter((name) =>
      isSqlFile(path) || RULES[name].concerns({ path, text }, project)
    );

  let text: string;
  try {
    const bytes = readFileBytes(path, LIMITS.fileBytes);
    report.digest = digest(bytes);
    text = decodeText(bytes, path).text;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // A script's size and encoding are none of our business unless it has SQL.
    const hasSql = (piece: string): boolean =>
      rulesFor(piece).length > 0 && holdsSql(piece, project);
    const matters = isSqlFile(path) || (searchRawFile(path, hasSql) ?? true);
    if (matters) report.diagnostics.push(setupDiagnostic(error, path));
    return done();
  }
  const rules = rulesFor(text);
  if (rules.length === 0) return done([]);

  const place = placerFor(path, text);
  const add = (rule: RuleName, finding: Finding): void => {
    const { messageId, message, fix, remedy, elsewhere } = finding;
    const at = elsewhere
      ? placerFor(elsewhere.file, readTextFile(elsewhere.file).text)(elsewhere)
      : place(finding);
    const fingerprint = fingerprintOf(
      rule,
      finding,
      { path, text },
      project.dir,
    );
    const isWarning = fingerprint && warns(project.rules, rule);
    const severity = isWarning ? "warning" : "error";
    const said = { rule, severity, messageId, message } as const;
    report.diagnostics.push({
      ...at,
      ...said,
      ...fix && { fix },
      ...remedy && { remedy },
      ...fingerprint && { fingerprint },
    });
  };
  const note = ({ reason, isPartial, ...span }: SkippedQuery): QueryNote => {
    const { line, column } = place(span);
    return { line, column, reason, ...isPartial && { isPartial } };
  };
  const files: LintFile[] = [];
  if (isSqlFile(path)) files.push({ kind: "sql", path, text });
  else {
    for (const { file, error, text: code } of parseScripts(path, text)) {
      if (error && holdsSql(code, project)) add(rules[0], error);
      if (file) files.push(file);
    }
  }
  if (files.length === 0) return done([]);

  const names = files.flatMap(() => rules);
  const checks = files.flatMap((file) =>
    rules.map((name) => RULES[name].run(file, project))
  );
  return {
    questions: checks.flatMap(({ questions }) => questions),
    finish(answers): TriedFile {
      const trials: Trial[] = [];
      const dependencies: string[][] = [];
      let next = 0;
      checks.forEach(({ questions, finish }, index) => {
        const own = answers.slice(next, next += questions.length);
        const outcome = finish(own);
        for (const finding of outcome.findings) add(names[index], finding);
        report.skipped.push(...(outcome.skipped ?? []).map(note));
        for (const { message: reason, ...span } of outcome.suggestions ?? []) {
          report.suggestions.push(note({ ...span, reason }));
        }
        const coverage = outcome.coverage?.();
        for (const { target, ...it } of coverage?.unclaimed ?? []) {
          report.unclaimed.push({ ...note(it), offset: it.start, target });
        }
        report.uses = report.uses.concat(coverage?.uses ?? []);
        for (const trial of coverage?.trials ?? []) trials.push(trial);
        // Other rules ask about the same queries again.
        const fallbacks = !outcome.checked
          ? []
          : questions.flatMap(({ at }, i) =>
            fallbacksOf(own[i]).map((reason) => ({ ...at, reason }))
          );
        report.fallbacks.push(
          ...[...fallbacks, ...outcome.fallbacks ?? []].map(note),
        );
        if (outcome.lacksDriver) report.lacksDriver = true;
        report.checked += outcome.checked ?? 0;
        dependencies.push(outcome.dependencies ?? []);
        if (outcome.usedChecker) {
          dependencies.push(globalDeclarationFiles(project.dir));
        }
      });
      return { report, dependencies, trials };
    },
  };
}
