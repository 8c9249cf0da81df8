import type { TSESTree } from "@typescript-eslint/types";
import type { QueryPart } from "@safeql/core/internal/template";
import type { Node } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { type InlinedCall, resultsIn } from "../follow/follow_expression.ts";
import {
  choice,
  literalValues,
  narrowest,
  readCondition,
  variableKey,
} from "../follow/read_condition.ts";

/** Nothing, where the code throws or ends without a result. */
type Returned = QueryPart[] | undefined;

const MOST_TESTS = 100;

/**
 * What a function returns, given the parts of each of its results. Its `if`s and `switch`es become choices
 * on what they test, so that two helpers that test one thing vary together. Any other choice gets `key`.
 */
export function returnedParts(
  { body, results, given }: InlinedCall,
  parts: QueryPart[][],
  key: string,
  workspace: Workspace,
): QueryPart[] {
  let tests = 0;
  const anyOf = (nodes: Node[]): Returned =>
    among(key, nodes.map((node) => parts[results.indexOf(node)]));

  function run(statements: Node[]): Returned {
    const at = statements.findIndex((statement) =>
      statement.type === "ThrowStatement" || resultsIn([statement]).length > 0
    );
    if (at < 0) return undefined;
    const [first, ...rest] = statements.slice(at);
    if (first.type === "ThrowStatement") return undefined;
    if (first.type === "ReturnStatement") return anyOf([first.argument!]);
    if (first.type === "BlockStatement") return run([...first.body, ...rest]);
    if (first.type === "IfStatement" && ++tests < MOST_TESTS) {
      const { key, outcomes } = readCondition(first.test, workspace, given);
      const [yes, no] = [first.consequent, first.alternate]
        .map((branch) => run(branch ? [branch, ...rest] : rest));
      return among(key, outcomes.map((holds) => holds ? yes : no));
    }
    return first.type === "SwitchStatement" && ++tests < MOST_TESTS &&
        runSwitch(first, rest) || anyOf(resultsIn([first, ...rest]));
  }

  function runSwitch(node: TSESTree.SwitchStatement, rest: Node[]): Returned {
    const { discriminant, cases } = node;
    const subject = narrowest(discriminant, workspace, given);
    const values = literalValues(subject, workspace);
    const labels = cases.map(({ test }) =>
      test ? literalValues(test, workspace) : []
    );
    if (!values || labels.some((label) => !label || label.length > 1)) return;
    return among(
      `${variableKey(discriminant, workspace, given)} in ${values}`,
      values.map((value) => {
        const named = labels.findIndex((label) => label!.includes(value));
        const at = named < 0 ? cases.findIndex(({ test }) => !test) : named;
        const inside = at < 0
          ? []
          : cases.slice(at).flatMap(({ consequent }): Node[] => consequent);
        const end = inside.findIndex(endsInBreak);
        return run([...end < 0 ? inside : inside.slice(0, end + 1), ...rest]);
      }),
    );
  }

  return body.type === "BlockStatement" && run(body.body) || anyOf(results)!;
}

function endsInBreak(node: Node | undefined): boolean {
  return node?.type === "BlockStatement"
    ? endsInBreak(node.body.at(-1))
    : node?.type === "BreakStatement";
}

/** A branch with no result takes another's, so that the rest keep their places. */
function among(key: string, branches: Returned[]): Returned {
  const some = branches.find((branch) => branch);
  return some && choice(key, branches.map((branch) => branch ?? some));
}
