import type { Expression } from "../relational/mod.ts";
import type { Run } from "./scope.ts";

/**
 * Whether a member of an IN list, or a cell of a VALUES row, stands for any number of them. The
 * statement has two, so only what fails with none needs care.
 */
export function isRepeated(expression: Expression, run: Run): boolean {
  return expression.kind === "call"
    ? expression.args.some((arg) => isRepeated(arg, run))
    : expression.kind === "parameter" &&
      run.parameters[expression.index].repeated === true;
}
