import { looksLikeStatement } from "@safeql/core/internal/template";
import type { Project } from "@safeql/project/internal";
import { type Node, spanOf } from "@safeql/project/internal/syntax";
import { statementLiterals } from "../coverage/statement_literals.ts";
import type { Finding, ScriptFile } from "../rule_types/rule.ts";
import { skimText } from "../strings/read_text.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expandTemplate, type Expansion } from "./expand_template.ts";
import { findQueries } from "./find_queries.ts";
import { isAppendedTo, isFragment, isNested, isRun } from "./fragments.ts";
import { ignoredNodes } from "./ignored_queries.ts";
import { calleeOf, type InlineQuery } from "./inline_query.ts";
import { planKnownPart, planTemplate, type QueryPlan } from "./plan_query.ts";
import { planText } from "./plan_text.ts";
import { failureAt } from "./plugin_hooks.ts";
import { passesOn } from "./passes_on.ts";

/** What is to be asked about a script's queries. */
export interface FilePlan {
  /** In source order, without fragments and ignored queries. */
  plans: Map<InlineQuery, QueryPlan>;
  /** The queries that could not be planned. */
  failed: Set<InlineQuery>;
  findings: Finding[];
  /** The literals, of any file, that the queries account for, ignored ones too. */
  read: Set<Node>;
  /** The calls that are claimed. */
  calls: Set<Node>;
  /** Those of them that are given SQL which could not be followed. */
  unfollowed: Set<Node>;
}

export function planFile(
  file: ScriptFile,
  project: Project,
  workspace: Workspace,
): FilePlan {
  const { queries, findings, failed } = findQueries(file, project, workspace);
  const result: FilePlan = {
    plans: new Map(),
    failed: new Set(),
    findings,
    read: new Set(
      failed.map((it) => it.type === "CallExpression" ? it : it.quasi),
    ),
    calls: new Set(queries.map(({ holder }) => holder)),
    unfollowed: new Set(),
  };
  const nodes = new Set(queries.map(({ node }) => node));
  const literals = file.text.includes("safeql-ignore")
    ? statementLiterals(file, workspace)
    : [];
  const ignored = ignoredNodes(file, queries, literals);
  const planned = new Map<InlineQuery, QueryPlan>();
  const expansions = new Map<InlineQuery, Expansion>();
  const inlined = new Set<Node>();
  const attempt = (query: InlineQuery, step: () => void): void => {
    try {
      step();
    } catch (error) {
      result.failed.add(query);
      if (!ignored.has(query.node)) {
        findings.push(failureAt(calleeOf(query.node), error));
      }
    }
  };
  const note = (query: InlineQuery, read: Iterable<Node>): void => {
    for (const node of read) {
      if (ignored.has(node)) ignored.add(query.node);
      result.read.add(node);
    }
  };

  // Uses tend to follow definitions, so in this order few fragments are expanded for nothing.
  // Ignored queries are read too: what they take in is still a fragment.
  for (const query of queries.toReversed()) {
    const { node, holder, text } = query;
    if (node.type !== "CallExpression") {
      const isPart = text
        ? holder === node &&
          (result.read.has(node.quasi) ||
            !isRun(query) && isFragmentText(query, workspace))
        : isNested(query, nodes) ||
          (inlined.has(node) && !node.typeArguments && !isRun(query));
      result.read.add(node.quasi);
      if (isPart) continue;
    }
    attempt(query, () => {
      if (text) {
        const plan = planText(query, workspace);
        const read = [...plan.read];
        note(
          query,
          read.filter(({ type }) => type !== "TaggedTemplateExpression"),
        );
        // A template that may have changed is counted where it is written, and a wrapper's SQL where that is called.
        const isElsewhere = plan.isUnknown &&
          (read.some(({ type }) => type === "TaggedTemplateExpression") ||
            passesOn(text, query.connection.targets));
        if (isElsewhere) return;
        if (plan.isUnknown) result.unfollowed.add(holder);
        planned.set(query, plan);
        return;
      }
      const expansion = expandTemplate(query, workspace);
      expansions.set(query, expansion);
      for (const fragment of expansion.fragments) inlined.add(fragment);
      note(query, [...expansion.fragments].map(({ quasi }) => quasi));
      note(query, expansion.read);
    });
  }

  for (const query of queries) {
    if (ignored.has(query.node)) continue;
    const expansion = expansions.get(query);
    attempt(query, () => {
      const plan = !expansion
        ? planned.get(query)
        : isFragment(query, expansion.parts, inlined.has(query.node))
        ? undefined
        : planExpansion(query, expansion, workspace);
      if (plan) result.plans.set(query, plan);
    });
  }
  for (const node of ignored) result.read.add(node);
  return result;
}

function planExpansion(
  query: InlineQuery,
  { parts, faults, skipped }: Expansion,
  workspace: Workspace,
): QueryPlan {
  if (faults.length > 0) {
    return {
      statements: [],
      representative: true,
      isScript: false,
      faults,
      skipped,
    };
  }
  if (skipped) return planKnownPart(query, parts, skipped);
  if (!isAppendedTo(query.node)) return planTemplate(query, parts, workspace);
  const place = spanOf(calleeOf(query.node));
  return planKnownPart(query, [...parts, { kind: "unknown", place }], {
    ...place,
    reason: "Other code appends to it.",
  });
}

function isFragmentText(
  { text, connection }: InlineQuery,
  workspace: Workspace,
): boolean {
  return !looksLikeStatement(skimText(text!, workspace), connection.dialect);
}
