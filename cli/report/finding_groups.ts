import { groupBy } from "@safeql/core/internal/text";
import type { Diagnostic } from "@safeql/project/internal";
import { counted } from "./terminal.ts";

/** With fewer findings than this, the list itself is short enough to read. */
const MANY = 10;

/** The names of each kind of finding, by `messageId`, with the likeliest bugs first. */
const KINDS: Record<string, [one: string, many?: string]> = {
  invalidQuery: ["invalid query", "invalid queries"],
  error: ["file that could not be checked", "files that could not be checked"],
  pluginError: ["plugin error"],
  sqlInjection: ["possible SQL injection"],
  incorrectTypeAnnotations: ["incorrect type annotation"],
  invalidTypeAnnotations: ["invalid type annotation"],
  typeInferenceFailed: [
    "query with no inferred type",
    "queries with no inferred type",
  ],
  missingTypeAnnotations: ["missing type annotation"],
  staleModule: ["stale generated module"],
  missingModule: ["missing generated module"],
  duplicateQuery: ["copy of a query file", "copies of query files"],
  unformatted: ["unformatted query", "unformatted queries"],
};

/** The rules that have one kind of finding, which goes when they are off. */
const OPTIONAL_RULES = ["format-sql", "no-sql-injection", "query-naming"];

/** For many findings: how many there are of each kind, and what would remove them. */
export function findingGroups(findings: Diagnostic[]): string {
  if (findings.length < MANY) return "";
  const kinds = [...Object.keys(KINDS), ...findings.map((it) => it.messageId)];
  const lines = [...new Set(kinds)].flatMap((kind) => {
    const group = findings.filter(({ messageId }) => messageId === kind);
    if (group.length === 0) return [];
    const names = Object.hasOwn(KINDS, kind) ? KINDS[kind] : [kind] as const;
    return [
      `  ${counted(group.length, names[0], names[1])}`,
      ...waysOut(group).map((way) => `      ${way}`),
    ];
  });
  return [
    "By kind:",
    ...lines,
    "To accept these for now, and report only new ones, run with --update-baseline.",
    "\n",
  ].join("\n");
}

function waysOut(group: Diagnostic[]): string[] {
  const share = (count: number): string =>
    count < group.length
      ? `${count} of them`
      : count > 1
      ? `all ${count}`
      : "it";
  const remedies = [...groupBy(group, remedyOf)].filter(([remedy]) => remedy)
    .sort(([, a], [, b]) => b.length - a.length);
  const fixable = group.filter(({ fix }) => fix).length;
  return [
    ...remedies.map(([remedy, { length }]) =>
      `\`${remedy}\` in the config removes ${share(length)}.`
    ),
    ...fixable > 0 ? [`--fix has a fix for ${share(fixable)}.`] : [],
  ];
}

function remedyOf(
  { remedy, rule, fingerprint }: Diagnostic,
): string | undefined {
  // A file that cannot be parsed would be reported under the next rule.
  const goesWithRule = fingerprint && OPTIONAL_RULES.includes(rule);
  return remedy ?? (goesWithRule ? `rules: { "${rule}": "off" }` : undefined);
}
