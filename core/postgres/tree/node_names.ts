/** Postgres 14 and 15 print some nodes under shorter names than later versions do. */
const RENAMED = new Map(Object.entries({
  ARRAY: "ARRAYEXPR",
  CASE: "CASEEXPR",
  COALESCE: "COALESCEEXPR",
  COLLATE: "COLLATEEXPR",
  MINMAX: "MINMAXEXPR",
  ROW: "ROWEXPR",
  ROWCOMPARE: "ROWCOMPAREEXPR",
  RTE: "RANGETBLENTRY",
  WHEN: "CASEWHEN",
}));

/** The name that the latest Postgres gives a type of node. */
export function currentNodeName(printed: string): string {
  return RENAMED.get(printed) ?? printed;
}
