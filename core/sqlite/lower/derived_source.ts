import type { QuerySource, Source, SourceId } from "../../relational/mod.ts";
import { foldName } from "../syntax/names.ts";
import type {
  LoweredQuery,
  NamedColumn,
  OutputColumn,
  Scope,
} from "./scope.ts";
import { derivedTraits, withTraits } from "./traits.ts";

/** A query as a source for another. */
export function derivedSource(
  { query, columns }: LoweredQuery,
  { schema }: Scope,
): { source: QuerySource; columns: NamedColumn[] } {
  const id = schema.nextId();
  return {
    source: { kind: "query", id, query },
    columns: derivedColumns(id, columns),
  };
}

/** References to a query's columns. As in SQLite, a name that repeats becomes `name:1`. */
export function derivedColumns(
  source: SourceId,
  columns: OutputColumn[],
  names?: string[],
): NamedColumn[] {
  const taken = new Set<string>();
  return columns.map(({ name: own, values }, index) => {
    let name = names?.[index] ?? own;
    if (/^(true|false)$/i.test(name)) name = `column${index + 1}`;
    for (let count = 1; taken.has(foldName(name)); count++) {
      name = `${name.replace(/:\d*$/, "")}:${count}`;
    }
    taken.add(foldName(name));
    const value = { kind: "column", source, index } as const;
    return { name, value: withTraits(value, derivedTraits(values)) };
  });
}

/** `SELECT columns FROM from`. */
export function selectFrom(from: Source, columns: NamedColumn[]): LoweredQuery {
  return {
    query: { kind: "select", from, columns: columns.map(({ value }) => value) },
    columns: columns.map(({ name, value }) => ({
      name,
      values: [value],
      position: 0,
    })),
  };
}
