import {
  FALSE,
  type Formula,
  junction,
  type Literal,
  not,
  partsOf,
  TRUE,
} from "./formula.ts";

/** Formula nodes that one question may visit. Past it the answer is "possible", which only widens a type. */
const EFFORT = 20_000;

interface Effort {
  left: number;
}

/** Whether `goal` may hold of a row of which `facts` hold. Only `false` is a proof. */
export function isPossible(goal: Formula, facts: Formula): boolean {
  if ((goal.atoms & facts.atoms) === 0n && goal.kind === "literal") return true;
  return search(goal, partsOf("and", facts), { left: EFFORT });
}

/** A DPLL search that takes up a fact only once an assignment touches it, so unrelated facts cost nothing. */
function search(goal: Formula, facts: Formula[], effort: Effort): boolean {
  while (goal !== TRUE && goal !== FALSE && effort.left > 0) {
    const forced = partsOf("and", goal).find((part) => part.kind === "literal");
    if (forced) {
      [goal, facts] = assume(forced, goal, facts, effort);
      continue;
    }
    const guess = firstLiteral(goal);
    if (search(...assume(guess, goal, facts, effort), effort)) return true;
    [goal, facts] = assume(not(guess) as Literal, goal, facts, effort);
  }
  return goal !== FALSE;
}

function firstLiteral(formula: Formula): Literal {
  while (formula.kind !== "literal") formula = formula.parts[0];
  return formula;
}

/** What is left to satisfy once `literal` holds, and the facts that are still untouched. */
function assume(
  literal: Literal,
  goal: Formula,
  facts: Formula[],
  effort: Effort,
): [Formula, Formula[]] {
  const done = new Map<Formula, Formula>();
  const simplify = (formula: Formula): Formula => {
    effort.left--;
    if ((formula.atoms & literal.atoms) === 0n) return formula;
    if (formula.kind === "literal") {
      return formula.positive === literal.positive ? TRUE : FALSE;
    }
    const simpler = done.get(formula) ??
      junction(formula.kind, formula.parts.map(simplify));
    done.set(formula, simpler);
    return simpler;
  };
  const goals = [simplify(goal)];
  const untouched: Formula[] = [];
  for (const fact of facts) {
    if ((fact.atoms & literal.atoms) === 0n) untouched.push(fact);
    else goals.push(simplify(fact));
  }
  return [junction("and", goals), untouched];
}
