import type { TSESTree } from "@typescript-eslint/types";
import { DIALECTS, splitStatements } from "@safeql/core/internal/sql";
import {
  hasUnknown,
  isMissingName,
  partialChecks,
  renderSql,
} from "@safeql/core/internal/template";
import { type Binding, bindingOf } from "@safeql/core/internal/types";
import {
  lastName,
  type Node,
  spanOf,
  wrapped,
} from "@safeql/project/internal/syntax";
import { databaseOfSyntax, notChecked } from "../follow/databases.ts";
import type { Finding, SkippedQuery } from "../rule_types/rule.ts";
import { bindText, type BoundText } from "../strings/bind_text.ts";
import {
  type CallShape,
  type LibraryMatch,
  usualMatch,
} from "../strings/call_shape.ts";
import {
  type GivenValues,
  givenValues,
  givesNoValues,
} from "../strings/given_values.ts";
import { listOf } from "../strings/operations.ts";
import { takesNames } from "../strings/placeholder_syntax.ts";
import { isRuledOut } from "../strings/conditions.ts";
import { readTexts, type SqlText, TEXT_KEYS } from "../strings/read_text.ts";
import {
  awaited,
  type StatementUses,
  statementUses,
} from "../strings/statement_uses.ts";
import type { List, Piece } from "../strings/value.ts";
import type { Workspace } from "../syntax/workspace.ts";
import type { InlineQuery } from "./inline_query.ts";
import {
  planOf,
  type QueryPlan,
  type Statement,
  statementOfCheck,
  statementsOf,
} from "./plan_query.ts";

/** The plan of a query whose SQL is a string. */
export interface TextPlan extends QueryPlan {
  /** The literals that its SQL is made of. */
  read: Set<Node>;
  /** None of its SQL is known. */
  isUnknown: boolean;
  /** The pieces of each variant, with those that a filter writes into it. */
  variants: Piece[][];
}

const VALUE_KEYS = ["values", "args", "params", "parameters", "bindings"];
/** The keys of a query's object that change neither its values nor its rows. */
const PLAIN_KEYS = [...TEXT_KEYS, ...VALUE_KEYS, "name"];
/** The functions that run their SQL at once, whoever wrote them. */
const RUNS_AT_ONCE = /^(?:query|exec|execute|run|all|get|one|none|any|many)/;

/** How a query's call takes its SQL. */
export function matchOf(
  { holder, claim, target, connection }: InlineQuery,
): LibraryMatch {
  if (claim) {
    return {
      shape: { values: "second", typeArguments: "{type}" },
      ...claim.match,
    };
  }
  const name = holder.type === "CallExpression" && lastName(holder.callee);
  const usual = usualMatch(name || "", connection.types.driver);
  return target && "tag" in target ? { ...usual, shape: {} } : usual;
}

/** What is done with the statement that a query's call returns, if it returns one. */
export function usesOf(query: InlineQuery): StatementUses | undefined {
  const { holder } = query;
  const { values } = matchOf(query).shape!;
  if (holder.type !== "CallExpression" || (values && values !== "later")) {
    return;
  }
  const uses = statementUses(holder);
  const isPrepared = values ||
    (holder.arguments.length === 1 &&
      !DIALECTS[query.connection.dialect].hasServer && uses.binds.length > 0);
  return isPrepared ? uses : undefined;
}

/** The statements that a string can come out as, each with each list of values that it is given. */
export function planText(query: InlineQuery, workspace: Workspace): TextPlan {
  const { dialect, types: { driver } } = query.connection;
  const match = matchOf(query);
  const shape = match.shape!;
  const binding = DIALECTS[dialect].hasNamedParameters ? bindingOf(driver) : {};
  const uses = usesOf(query);
  const read = new Set<Node>();
  const { results, isComplete, hasEveryBranch } = readTexts(
    query.text!,
    workspace,
    read,
  );
  const texts = results.map(({ result }) => result);
  const isLikely = ({ code }: SqlText): boolean => !code.path.isUnlikely;
  const hasLikely = texts.some(isLikely);

  const variants = new Map<string, [BoundText, isRare: boolean]>();
  for (const text of texts.toSorted((a, b) => +isLikely(b) - +isLikely(a))) {
    const { sql } = renderSql(text.pieces, dialect);
    const hasNames = takesNames(sql, shape, dialect);
    const lists = uses?.binds.length
      ? uses.binds.filter((call) =>
        !isRuledOut(call, text.code.scopeOf(call), text.code)
      ).map((call) => valuesIn(call, 0, "rest", text, binding, hasNames))
      : [uses ? undefined : ownValues(query, shape, text, binding, hasNames)];
    for (const given of lists) {
      const bound = bindText(text, given, shape, binding, dialect);
      if (text.code.path.isGuess) [bound.isGuess, bound.faults] = [true, []];
      const { values, segments } = bound.rendered;
      const key = JSON.stringify([
        bound.rendered.sql,
        [...segments, ...values].map(({ part }) => part.place),
        bound.faults,
      ]);
      if (!variants.has(key)) {
        variants.set(key, [bound, hasLikely && !isLikely(text)]);
      }
    }
  }

  // A target goes by a name, which another database's function may share.
  const other = !query.claim &&
    [...variants.values()].map(([{ rendered }]) =>
      databaseOfSyntax(rendered.sql.replaceAll(/'[^']*'/g, ""))
    ).find(Boolean);
  const reason = other
    ? notChecked(other)
    : !hasEveryBranch && "It has too many branches to follow them all.";
  let skipped: SkippedQuery | undefined = reason
    ? { ...spanOf(query.text!), reason }
    : undefined;
  const faults: Finding[] = [];
  const statements = (other ? [] : [...variants.values()]).flatMap(
    ([bound, isRare]): Statement[] => {
      const { rendered, isGuess } = bound;
      if (!isRare) {
        faults.push(...bound.faults.map(({ message, place }) => (
          { ...place, messageId: "invalidQuery", message }
        )));
      }
      // Only the last statement of a script has the values, or each has some.
      const isScript = match.multipleStatements && rendered.values.length > 0 &&
        driver !== "pg" && splitStatements(rendered.sql, dialect).length > 1;
      if (!hasUnknown(rendered) && !isScript) {
        return statementsOf(rendered, query, workspace).map((it) => ({
          ...it,
          ...isRare && { rare: true },
          ...bound.faults.length > 0 && { isMiscounted: true },
          ...isGuess &&
            {
              isCertain: isMissingName,
              doubt:
                "It depends on how long a list is, or on something else that is not known.",
            },
        }));
      }
      if (isRare) return [];
      const { start, end } =
        rendered.segments.find(({ part }) =>
          part.kind === "unknown" && part.is !== "number"
        )?.part.place ?? spanOf(query.text!);
      const reason = isScript
        ? "It is several statements with values."
        : "Part of its text is not known until the code runs.";
      skipped ??= { start, end, reason };
      return partialChecks(rendered).map(statementOfCheck);
    },
  );

  const inserted = [...variants.values()].flatMap(([bound]) => bound.inserted);
  const all = texts.map(({ pieces }) => [...pieces, ...inserted]);
  const isUnknown = all.flat().every((it) =>
    it.kind !== "text" || it.sql.trim() === ""
  );
  if (isUnknown) {
    const reason = "Its text is not known until the code runs.";
    skipped = { ...spanOf(query.text!), reason };
  }
  const plan = planOf(query, statements, isComplete, match.multipleStatements);
  const hasOptions = texts.some(({ config }) =>
    config &&
    (config.isOpen ||
      [...config.fields.keys()].some((key) => !PLAIN_KEYS.includes(key)))
  );
  return {
    ...plan,
    skipped,
    faults,
    read,
    isUnknown,
    hasOptions,
    variants: all,
  };
}

/** The values that come with the SQL: in its object, or in the same call. */
function ownValues(
  { holder, text: source }: InlineQuery,
  shape: CallShape,
  text: SqlText,
  binding: Binding,
  hasNames: boolean,
): GivenValues | undefined {
  if (holder.type !== "CallExpression") return undefined;
  const { config, companion, code } = text;
  const field = companion ??
    VALUE_KEYS.map((key) => config?.fields.get(key)).find(Boolean);
  const isOverridden = shape.values === "second" && !shape.isBatch &&
    holder.arguments.length > 1 &&
    !code.path.closed(() =>
      givesNoValues(code.item(holder.arguments[1], text.scope))
    );
  if (field && !isOverridden) {
    const list: List = { kind: "list", items: [field] };
    return code.path.closed(() =>
      givenValues(list, field.place, "second", binding, hasNames)
    );
  }
  const isPlain = !config?.isOpen &&
    (shape.values ||
      [...config?.fields.keys() ?? []].every((key) =>
        PLAIN_KEYS.includes(key)
      ));
  if (!isPlain && !isOverridden) return undefined;
  if (shape.isBatch) return { list: [], place: spanOf(source!) };
  // A function that is not known may return a statement, to be given its values elsewhere.
  const isRun = shape.values || holder.arguments.length > 1 ||
    awaited(holder) !== holder ||
    wrapped(holder).parent?.type === "ExpressionStatement" ||
    RUNS_AT_ONCE.test(lastName(holder.callee) ?? "");
  return isRun
    ? valuesIn(holder, 1, shape.values, text, binding, hasNames)
    : undefined;
}

function valuesIn(
  call: TSESTree.CallExpression,
  from: number,
  mode: CallShape["values"],
  { code, scope }: SqlText,
  binding: Binding,
  hasNames: boolean,
): GivenValues | undefined {
  const nodes = call.arguments.slice(from);
  const { callee } = call;
  const place = nodes.length > 0
    ? { start: nodes[0].range[0], end: nodes.at(-1)!.range[1] }
    : spanOf(callee.type === "MemberExpression" ? callee.property : callee);
  return code.path.closed(() =>
    givenValues(listOf(nodes, scope, code), place, mode, binding, hasNames)
  );
}
