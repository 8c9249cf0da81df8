import type { Description } from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import {
  createdRelations,
  type RenderedSql,
} from "@safeql/core/internal/template";
import type { Answers, Project, Question } from "@safeql/project/internal";
import { type Node, spanOf } from "@safeql/project/internal/syntax";
import { aboutQuery } from "../inline/about_query.ts";
import { checkResults, type Results } from "../inline/check_results.ts";
import { checkStatement } from "../inline/check_statement.ts";
import { fileCoverage } from "../inline/file_coverage.ts";
import {
  calleeOf,
  type InlineQuery,
  requiresAnnotation,
} from "../inline/inline_query.ts";
import { type FilePlan, planFile } from "../inline/plan_file.ts";
import type { QueryPlan, Statement } from "../inline/plan_query.ts";
import { failureAt } from "../inline/plugin_hooks.ts";
import {
  type Finding,
  found,
  type Outcome,
  type Rule,
  type ScriptFile,
  type SkippedQuery,
  type Trial,
} from "../rule_types/rule.ts";
import { Workspace } from "../syntax/workspace.ts";

/** Checks each inline query against the schema, its values against their types, and its annotation. */
export const checkSql: Rule = (file, project) => {
  if (file.kind !== "script") return found([]);
  const check = new FileCheck(file, project);
  return {
    questions: check.questions,
    finish: (answers) => check.finish(answers),
  };
};

/** What came of one query. With no `skipped`, it was checked. */
interface Verdict {
  findings: Finding[];
  skipped?: SkippedQuery;
  /** Its rows' type is known. */
  isTyped: boolean;
}

const UNANSWERED = "Its database could not be loaded.";

class FileCheck {
  readonly questions: Question[] = [];
  readonly #workspace: Workspace;
  readonly #plan: FilePlan;
  /** The index in `questions` of each statement. */
  readonly #asked = new Map<Statement, number>();
  /** The tables that the file's own statements create. */
  readonly #created = new Set<string>();

  constructor(file: ScriptFile, private readonly project: Project) {
    this.#workspace = new Workspace(file, project.dir);
    this.#plan = planFile(file, project, this.#workspace);
    for (const [query, plan] of this.#plan.plans) this.#ask(query, plan);
  }

  finish(answers: Answers): Outcome {
    const workspace = this.#workspace;
    const { plans, failed } = this.#plan;
    const findings = [...this.#plan.findings];
    const byHolder = new Map<Node, Results>();
    const untyped = new Set([...failed].map(({ holder }) => holder));
    const verdicts = new Map<InlineQuery, Verdict>();
    for (const [query, plan] of plans) {
      const results = byHolder.get(query.holder) ??
        { query, columns: [], rare: [], rowCounts: [], representative: true };
      byHolder.set(query.holder, results);
      results.representative &&= plan.representative;
      const verdict = this.#checkQuery(query, plan, answers, results);
      verdicts.set(query, verdict);
      findings.push(...aboutQuery(verdict.findings, query, workspace));
      if (!verdict.isTyped) untyped.add(query.holder);
    }

    const [suggestions, fallbacks]: [Finding[], SkippedQuery[]] = [[], []];
    for (const results of byHolder.values()) {
      const { query, representative } = results;
      const callee = calleeOf(query.node);
      if (untyped.has(query.holder)) continue;
      if (!representative) {
        const reason =
          "It has too many variants to check them all, so every column is nullable.";
        fallbacks.push({ ...spanOf(callee), reason });
      }
      try {
        const wrong: Finding[] = [];
        for (const finding of checkResults(results, workspace)) {
          const isOptional = finding.messageId === "missingTypeAnnotations" &&
            !requiresAnnotation(query);
          (isOptional ? suggestions : wrong).push(finding);
        }
        findings.push(...aboutQuery(wrong, query, workspace));
      } catch (error) {
        findings.push(failureAt(callee, error));
      }
    }

    // Variants, and queries that share a fragment, find the same fault.
    const distinct = new Map(findings.map((finding) => {
      const { start, end, message, elsewhere } = finding;
      return [JSON.stringify([start, end, message, elsewhere]), finding];
    }));
    const skipped = [...verdicts.values()].flatMap((it) => it.skipped ?? []);
    return {
      findings: [...distinct.values()].sort((a, b) => a.start - b.start),
      checked: verdicts.size - skipped.length,
      skipped: skipped.sort((a, b) => a.start - b.start),
      suggestions,
      fallbacks,
      lacksDriver: [...plans].some(([{ connection }, { statements }]) =>
        DIALECTS[connection.dialect].hasTypedParameters &&
        !connection.types.driver &&
        statements.some(({ rendered }) => rendered.values.length > 0)
      ),
      coverage: () => ({
        ...fileCoverage(this.#plan, this.project, workspace),
        trials: [...verdicts].map(([query, verdict]) =>
          trialOf(query, verdict)
        ),
      }),
      // Asking for the coverage may add to these.
      get dependencies(): string[] {
        return workspace.dependencies();
      },
      usedChecker: workspace.usedChecker,
    };
  }

  #ask(query: InlineQuery, plan: QueryPlan): void {
    const indexes = new Map<string, number>();
    const all = plan.statements.flatMap((
      it,
    ) => [it, ...it.withCasts ? [it.withCasts] : []]);
    for (const statement of all) {
      const { request, rendered: { sql, dialect } } = statement;
      for (const name of createdRelations(sql, dialect)) {
        this.#created.add(name);
      }
      const key = all.length > 1 ? JSON.stringify(request) : "";
      if (!indexes.has(key)) {
        indexes.set(key, this.questions.length);
        const at = spanOf(calleeOf(query.node));
        this.questions.push({ engine: query.connection.engine, request, at });
      }
      this.#asked.set(statement, indexes.get(key)!);
    }
  }

  /** Adds the query's columns to `results`. One in which an error was found counts as checked. */
  #checkQuery(
    query: InlineQuery,
    plan: QueryPlan,
    answers: Answers,
    results: Results,
  ): Verdict {
    const callee = calleeOf(query.node);
    const answerTo = (statement?: Statement): Description | undefined =>
      statement && answers[this.#asked.get(statement)!];
    const findings: Finding[] = [];
    let skipped: SkippedQuery | undefined;
    let isTyped = !plan.isScript && !plan.skipped && !plan.faults?.length &&
      !plan.hasOptions;
    let isValid = true;
    const faulty = new Set<RenderedSql>();
    for (const plain of plan.statements) {
      // One way of sending its values is enough to show a fault.
      if (!plan.isScript && !plan.skipped && faulty.has(plain.rendered)) {
        continue;
      }
      const isCastValid = answerTo(plain.withCasts)?.kind === "query";
      const statement = isCastValid ? plain.withCasts! : plain;
      const answer = answerTo(statement);
      if (!answer) {
        return {
          findings,
          skipped: { ...spanOf(callee), reason: UNANSWERED },
          isTyped: false,
        };
      }
      const isIdle = statement.isCertain && !statement.doubt &&
        (answer.kind !== "error" || !statement.isCertain(answer));
      if (isIdle) continue;
      try {
        const result = checkStatement(
          query,
          statement,
          answer,
          {
            created: this.#created,
            schemaFiles: () => this.project.schemaFiles(query.connection),
          },
          this.#workspace,
        );
        if (statement.rare) {
          if (result.columns) results.rare.push(result.columns);
          continue;
        }
        isValid &&= answer.kind !== "error";
        if (result.findings.length > 0) faulty.add(plain.rendered);
        if (answer.kind === "error" || !statement.isMiscounted) {
          findings.push(...result.findings);
        }
        results.untyped ??= result.untyped;
        skipped ??= result.skipped;
        // A value of the wrong type may be what gave a column its type.
        if (result.columns && result.findings.length === 0) {
          results.columns.push(result.columns);
          if (answer.kind === "query") results.rowCounts.push(answer.rowCount);
        } else isTyped = false;
      } catch (error) {
        return { findings: [failureAt(callee, error)], isTyped: false };
      }
    }
    // Placeholders cannot be counted in SQL that does not parse.
    if (
      isValid ||
      !findings.some(({ message }) => /syntax error|token/.test(message))
    ) {
      findings.push(...plan.faults ?? []);
    }
    const isPartial = plan.statements.length > 0 && !skipped;
    skipped ??= plan.skipped &&
      { ...plan.skipped, ...isPartial && { isPartial } };
    return {
      findings,
      skipped: findings.length > 0 ? undefined : skipped,
      isTyped,
    };
  }
}

function trialOf(
  { target, claim }: InlineQuery,
  { findings, skipped }: Verdict,
): Trial {
  return {
    target,
    plugin: claim?.plugin.name,
    outcome: !skipped ? "checked" : skipped.isPartial ? "partial" : "unknown",
    errors: findings.map(({ message }) => message),
  };
}
