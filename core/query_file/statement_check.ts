import type { ParameterHint } from "../describe/mod.ts";
import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import { placeholder } from "../sql/quote.ts";
import type { Span } from "../text/edits.ts";
import type { Parameter, ParameterUse, StatementCheck } from "./query_file.ts";
import { keptApart, wrapPlaceholders } from "./write_uses.ts";

/**
 * What to ask the engine about one statement; also gives each parameter its slot. A list or a set of
 * rows is asked with two members, so that nothing is concluded that holds only for one, and marked
 * as repeated, so that nothing is concluded that fails for none.
 */
export function statementCheck(
  text: string,
  { start, end }: Span,
  uses: ParameterUse[],
  dialect: Dialect,
): Omit<StatementCheck, "syntaxOnly"> {
  const hints: ParameterHint[] = [];
  const numbered = (slot: number): string => placeholder(dialect, slot + 1);
  const allot = (parameter: Parameter, own: ParameterHint[]): number => {
    if (parameter.slot === undefined) {
      parameter.slot = hints.length;
      hints.push(...own);
    }
    return parameter.slot;
  };

  const placeholdersOf = ({ role, parameter }: ParameterUse): string => {
    if (role === "null test") {
      return nullTest(numbered(hints.push({ nullable: true }) - 1), dialect);
    }
    if (role === "list") {
      // A null list is sent as a list of one null. The members' type is read from the first.
      const slot = allot(parameter, [
        { nullable: false, repeated: true },
        { nullable: parameter.nullable, repeated: true },
      ]);
      return `${numbered(slot)}, ${numbered(slot + 1)}`;
    }
    if (role === "rows") {
      const { columns } = parameter;
      const slot = allot(
        parameter,
        Array(2 * columns.length).fill({ repeated: true }),
      );
      return [slot, slot + columns.length].map((first) =>
        `(${columns.map((_, n) => numbered(first + n)).join(", ")})`
      ).join(", ");
    }
    return numbered(
      allot(parameter, [parameter.nullable ? { nullable: true } : {}]),
    );
  };

  let [sql, at] = ["", start];
  const replaced = uses.map((use) => {
    sql += keptApart(text.slice(at, use.start));
    const start = sql.length;
    sql += wrapPlaceholders(use, placeholdersOf(use));
    at = use.end;
    return { start, end: sql.length, use };
  });
  sql += text.slice(at, end);
  return { start, end, request: { sql, parameters: hints }, replaced };
}

/** A placeholder that says only whether a parameter is null. */
export function nullTest(placeholder: string, dialect: Dialect): string {
  return DIALECTS[dialect].hasTypedParameters
    ? `${placeholder}::boolean`
    : placeholder;
}
