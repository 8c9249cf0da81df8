/** Answers, each with the space-separated SQL types that it is for. */
export type TypeTable = Record<string, string>;

/** The answer for each SQL type. A later table wins. */
export function byTypeName(...tables: TypeTable[]): Map<string, string> {
  return new Map(
    tables.flatMap(Object.entries).flatMap(([answer, names]) =>
      names.split(" ").map((name: string) => [name, answer] as const)
    ),
  );
}
