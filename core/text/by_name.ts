/** The words of a list in a template literal. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** A table with several names in each key. */
export function byName<T>(table: Record<string, T>): Map<string, T> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) =>
      words(names).map((name): [string, T] => [name, value])
    ),
  );
}
