import type { Expression, Subquery } from "../relational/mod.ts";
import { nodesWithin, withoutLabels } from "./walk.ts";

/** That `subject` equals `other`. */
export interface Equality {
  subject: Expression;
  other: Expression;
}

/** That `subject` equals a value of one of the subquery's rows. */
export interface Membership {
  subject: Expression;
  subquery: Subquery;
}

/** The conditions that are all true where this one is. */
export function conjunctsOf(condition: Expression | undefined): Expression[] {
  if (!condition) return [];
  return condition.kind === "and"
    ? condition.args.flatMap(conjunctsOf)
    : [condition];
}

/** The sides of a condition that is one equality, as a unique key or a foreign key means it. */
export function sidesOf(
  condition: Expression,
): [Expression, Expression] | undefined {
  if (condition.kind === "call" && condition.comparison === "=") {
    return condition.loose ? undefined : [condition.args[0], condition.args[1]];
  }
  return condition.kind === "in" && condition.list.length === 1 &&
      !condition.loose
    ? [condition.operand, condition.list[0]]
    : undefined;
}

/** Each is given both ways round. */
export function equalitiesIn(condition: Expression | undefined): Equality[] {
  return conjunctsOf(condition).flatMap((conjunct) => {
    const sides = sidesOf(conjunct);
    if (!sides) return [];
    const [a, b] = sides;
    return [{ subject: a, other: b }, { subject: b, other: a }];
  });
}

/** `x IN (SELECT …)` and `x = ANY (ARRAY(SELECT …))`. */
export function membershipsIn(condition: Expression | undefined): Membership[] {
  return conjunctsOf(condition).flatMap((test) => {
    if (test.kind !== "subquery" || test.use !== "any") return [];
    const subquery = test.array ? withoutLabels(test.array) : test;
    if (subquery.kind !== "subquery") return [];
    if (test.array && subquery.use !== "array") return [];
    const isOwn = (node: object): boolean =>
      "source" in node && node.source === test.id;
    return equalitiesIn(test.test)
      .filter(({ subject, other }) =>
        isOwn(withoutLabels(other)) && ![...nodesWithin([subject])].some(isOwn)
      )
      .map(({ subject }) => ({ subject, subquery }));
  });
}
