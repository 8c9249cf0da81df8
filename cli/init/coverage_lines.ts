import { coverageOf } from "../report/coverage.ts";
import { counted } from "../report/terminal.ts";
import { type ConfigPlan, isEmpty } from "./config_plan.ts";
import type { PlanTrial } from "./try_plan.ts";

/** Says how much of the project's inline SQL the new config will check. */
export function coverageLines(
  trials: PlanTrial[],
  { databases: [first] }: ConfigPlan,
): string[] {
  const files = trials.flatMap((it) => it.files);
  const failure = trials.some((it) => it.failure);
  const coverage = coverageOf(files.map(({ report }) => report));
  const total = coverage.checked + coverage.unchecked.length;
  if (total === 0) return ["The scripts have no SQL yet."];
  const where = `of ${total} queries in ${counted(coverage.files, "file")}`;
  const claimed = files.flatMap(({ trials = [] }) => trials).length;
  if (first.schema.kind === "server") {
    return [
      `Up to ${claimed} ${where} will be checked. None was tried, since that takes the server.`,
    ];
  }
  if (failure || isEmpty(first)) {
    return [
      `Up to ${claimed} ${where} will be checked, once the schema ${
        failure ? "loads" : "is there"
      }.`,
    ];
  }
  const partly = coverage.unchecked.filter(({ isPartial }) => isPartial).length;
  return [
    `${coverage.checked} ${where} will be checked${
      partly > 0 ? `, and ${partly} more in part` : ""
    }.` +
    (coverage.unchecked.length > 0 ? " `check --verbose` lists the rest." : ""),
  ];
}
