import type {
  ColumnDescription,
  Description,
} from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import {
  createdRelations,
  mergeRows,
  type RenderedSql,
} from "@safeql/core/internal/template";
import { unionOf } from "@safeql/core/internal/types";
import type { Project, Question } from "@safeql/project/internal";
import { checkAnnotation } from "../inline/check_annotation.ts";
import { checkStatement } from "../inline/check_statement.ts";
import { expandTemplate, type Expansion } from "../inline/expand_template.ts";
import {
  calleeOf,
  findQueries,
  type InlineQuery,
} from "../inline/find_queries.ts";
import { isFragment, isNested, isRun } from "../inline/fragments.ts";
import { ignoredQueries } from "../inline/ignored_queries.ts";
import {
  planCall,
  planTemplate,
  type QueryPlan,
  type Statement,
} from "../inline/plan_query.ts";
import { HookError } from "../inline/plugin_hooks.ts";
import { pluginTypeCheck } from "../inline/plugin_type_check.ts";
import type { CastHint } from "../inline/rewrite_values.ts";
import { rowType } from "../inline/row_type.ts";
import {
  type Finding,
  found,
  type Outcome,
  type Rule,
  type ScriptFile,
  type SkippedQuery,
} from "../rule_types/rule.ts";
import { type Node, spanOf } from "../syntax/nodes.ts";
import { isJavaScript } from "../syntax/script_module.ts";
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

/** The results that one annotation must describe: of a query's variants, or of a wrapper's queries. */
interface Results {
  query: InlineQuery;
  columns: ColumnDescription[][];
  /** Those of the statements that are sent only for unusual values. */
  rare: ColumnDescription[][];
  representative: boolean;
  /** For the values that come back as text, since nothing says what they are. */
  untyped?: CastHint;
}

class FileCheck {
  readonly questions: Question[] = [];
  readonly #workspace: Workspace;
  readonly #findings: Finding[];
  readonly #skipped: SkippedQuery[] = [];
  readonly #fallbacks: SkippedQuery[] = [];
  /** How many queries were found invalid without the engine. */
  #refused = 0;
  readonly #plans = new Map<InlineQuery, QueryPlan>();
  /** The index in `questions` of each statement. */
  readonly #asked = new Map<Statement, number>();
  /** The holders of annotations whose result type is not known. */
  readonly #untyped = new Set<Node>();
  /** The tables that the file's own statements create. */
  readonly #created = new Set<string>();

  constructor(file: ScriptFile, project: Project) {
    const workspace = this.#workspace = new Workspace(file, project.dir);
    const { queries, findings } = findQueries(file, project, workspace);
    this.#findings = findings;
    const ignored = ignoredQueries(file, queries);
    const nodes = new Set(queries.map(({ node }) => node));

    // Ignored queries are expanded too: what they take in is still a fragment.
    const expansions = new Map<InlineQuery, Expansion>();
    const inlined = new Set<Node>();
    // Uses tend to follow definitions, so in this order few fragments are expanded for nothing.
    for (const query of queries.toReversed()) {
      const { node, connection } = query;
      if (node.type === "CallExpression" || isNested(query, nodes)) continue;
      if (inlined.has(node) && !node.typeArguments && !isRun(query)) continue;
      this.#guard(query, ignored.has(query), () => {
        const expansion = expandTemplate(node, connection, workspace);
        expansions.set(query, expansion);
        for (const fragment of expansion.fragments) inlined.add(fragment);
      });
    }

    for (const query of queries) {
      if (ignored.has(query)) continue;
      const { node } = query;
      const expansion = expansions.get(query);
      this.#guard(query, false, () => {
        if (node.type === "CallExpression") {
          const plan = planCall(query, node, workspace);
          const reason = "Its text is not known until the code runs.";
          if (plan) this.#ask(query, plan);
          else this.#skip(query, { ...spanOf(node), reason });
        } else if (
          expansion && !isFragment(query, expansion.parts, inlined.has(node))
        ) {
          if (expansion.faults.length > 0) {
            this.#refuse(query, expansion.faults);
          } else if (expansion.skipped) this.#skip(query, expansion.skipped);
          else {this.#ask(
              query,
              planTemplate(query, expansion.parts, workspace),
            );}
        }
      });
    }
  }

  finish(answers: (Description | undefined)[]): Outcome {
    const byHolder = new Map<Node, Results>();
    let checked = this.#refused;
    for (const [query, plan] of this.#plans) {
      const results = byHolder.get(query.holder) ??
        { query, columns: [], rare: [], representative: true };
      byHolder.set(query.holder, results);
      results.representative &&= plan.representative;
      this.#guard(query, false, () => {
        if (this.#checkQuery(query, plan, answers, results)) checked++;
      });
    }
    for (const [holder, results] of byHolder) {
      if (this.#untyped.has(holder)) continue;
      this.#guard(results.query, false, () => {
        const finding = this.#checkResults(results);
        if (finding) this.#findings.push(finding);
      });
    }

    // Variants, and queries that share a fragment, find the same fault.
    const distinct = new Map(this.#findings.map((finding) => {
      const { start, end, message, elsewhere } = finding;
      return [JSON.stringify([start, end, message, elsewhere]), finding];
    }));
    return {
      findings: [...distinct.values()].sort((a, b) => a.start - b.start),
      checked,
      skipped: this.#skipped.sort((a, b) => a.start - b.start),
      fallbacks: this.#fallbacks,
      lacksDriver: [...this.#plans].some(([{ connection }, { statements }]) =>
        DIALECTS[connection.dialect].hasTypedParameters &&
        !connection.types.driver &&
        statements.some(({ rendered }) => rendered.values.length > 0)
      ),
      dependencies: this.#workspace.dependencies(),
      usedChecker: this.#workspace.usedChecker,
    };
  }

  #ask(query: InlineQuery, plan: QueryPlan): void {
    this.#plans.set(query, plan);
    const indexes = new Map<string, number>();
    const all = plan.statements.flatMap((
      s,
    ) => [s, ...s.withCasts ? [s.withCasts] : []]);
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

  #refuse(query: InlineQuery, faults: Finding[]): void {
    this.#findings.push(...faults);
    this.#untyped.add(query.holder);
    this.#refused++;
  }

  #skip(query: InlineQuery, skipped: SkippedQuery): void {
    this.#skipped.push(skipped);
    this.#untyped.add(query.holder);
  }

  /** Adds the query's faults to the findings and its columns to `results`. False if it went unchecked. */
  #checkQuery(
    query: InlineQuery,
    plan: QueryPlan,
    answers: (Description | undefined)[],
    results: Results,
  ): boolean {
    const answerTo = (statement?: Statement) =>
      statement && answers[this.#asked.get(statement)!];
    if (plan.isScript) this.#untyped.add(query.holder);
    let skipped: SkippedQuery | undefined;
    const faulty = new Set<RenderedSql>();
    for (const plain of plan.statements) {
      // One way of sending its values is enough to show a fault.
      if (!plan.isScript && faulty.has(plain.rendered)) continue;
      const isCastValid = answerTo(plain.withCasts)?.kind === "query";
      const statement = isCastValid ? plain.withCasts! : plain;
      const answer = answerTo(statement);
      if (!answer) {
        this.#untyped.add(query.holder);
        return false;
      }
      const result = checkStatement(
        query,
        statement,
        answer,
        this.#created,
        this.#workspace,
      );
      if (statement.rare) {
        if (result.columns) results.rare.push(result.columns);
        continue;
      }
      if (result.findings.length > 0) faulty.add(plain.rendered);
      this.#findings.push(...result.findings);
      results.untyped ??= result.untyped;
      skipped ??= result.skipped;
      // A value of the wrong type may be what gave a column its type.
      if (result.columns && result.findings.length === 0) {
        results.columns.push(result.columns);
      } else this.#untyped.add(query.holder);
    }
    if (skipped) this.#skip(query, skipped);
    return !skipped;
  }

  #checkResults(results: Results): Finding | undefined {
    const { query, columns, rare, representative, untyped } = results;
    const workspace = this.#workspace;
    const rows = columns.map((list) => rowType(query, list));
    const accepted = [
      mergeRows(rows),
      ...rows.length > 1 ? [unionOf(rows)] : [],
    ];
    if (rare.length > 0) {
      accepted.unshift(
        mergeRows([...rows, ...rare.map((list) => rowType(query, list))]),
      );
    }
    if (!representative) {
      this.#fallbacks.push({
        ...spanOf(calleeOf(query.node)),
        reason:
          "It has too many variants to check them all, so every column is nullable.",
      });
      // Some combination that was not checked may drop a condition that rules out null.
      accepted.unshift(mergeRows([...columns, ...rare].map((list) =>
        rowType(
          query,
          list.map((c) => ({ ...c, type: { ...c.type, nullable: true } })),
        )
      )));
    }
    const hasColumns = columns.some((list) => list.length > 0);
    const match = query.claim?.match;
    if (match?.typeCheck) return pluginTypeCheck(query, accepted[0], workspace);
    const isExempt = query.target?.skipTypeAnnotations ||
      match?.skipTypeAnnotations || isJavaScript(workspace.file);
    if (isExempt) return undefined;
    const finding = checkAnnotation(
      query,
      hasColumns ? accepted : [],
      workspace,
    );
    if (!untyped || finding?.messageId !== "incorrectTypeAnnotations") {
      return finding;
    }
    return {
      ...finding,
      message:
        `${finding.message}. Hint: Postgres answers with text, since ${untyped.words}`,
      suggestion: untyped.suggestion ?? finding.suggestion,
    };
  }

  /** A failure on one query is a finding there, and the rest of the file is still checked. */
  #guard(query: InlineQuery, quiet: boolean, step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#untyped.add(query.holder);
      if (quiet) return;
      const callee = calleeOf(query.node);
      this.#findings.push(
        error instanceof HookError ? error.findingAt(callee) : {
          ...spanOf(callee),
          messageId: "typeInferenceFailed",
          message: `The types in this query could not be read: ${
            error instanceof Error ? error.message : error
          }. Put // safeql-ignore above it to skip it.`,
        },
      );
    }
  }
}
