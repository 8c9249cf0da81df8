/** Spreads a table whose keys are names separated by spaces. */
export function byName<Rule>(table: Record<string, Rule>): Map<string, Rule> {
  return new Map(
    Object.entries(table).flatMap(([names, rule]) =>
      names.split(" ").map((name) => [name, rule] as const)
    ),
  );
}
