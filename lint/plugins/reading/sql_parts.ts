import type { SqlPart } from "@safeql/plugin-utils";
import { type Library, libraryKind } from "./library.ts";
import {
  elementsOf,
  isList,
  type Operand,
  someElementsOf,
  stringsOf,
} from "./operand.ts";
import { firstWord } from "./template_use.ts";

/** The casings that the libraries can give to columns. In the database they are in snake case. */
export type Casing = "camel" | "pascal";

/** A name in TypeScript as the library sends it: in the database's casing, and quoted. */
export function quoteName(name: string, casing?: Casing): string {
  const snake = name.replace(/[A-Z]/g, "_$&").toLowerCase();
  const sent = { camel: snake, pascal: snake.slice(1), same: name };
  return `"${sent[casing ?? "same"].replaceAll('"', '""')}"`;
}

/** As `quoteName`, for a name in which dots separate the schema, table and column. */
export function quotePath(path: string, casing?: Casing): string {
  return path.split(".").map((name) => quoteName(name, casing)).join(".");
}

export function skip(reason: string): SqlPart[] {
  return [{ skip: reason }];
}

export function separated(
  items: SqlPart[][],
  ...separator: SqlPart[]
): SqlPart[] {
  return items.flatMap((item, at) => at ? [...separator, ...item] : item);
}

/** SQL made from a string, with an alternative for each string that it may be. `what` names it for a skip. */
export function fromString(
  operand: Operand | undefined,
  what: string,
  toSql: (text: string) => string = (text) => text,
): SqlPart[] {
  const options = stringsOf(operand)?.toSorted().map((text) => [toSql(text)]);
  if (!operand || !options) {
    return skip(`${what} is not a string literal or a union of them`);
  }
  if (options.length === 1) return options[0];
  return [{ oneOf: options, on: operand.written ? operand.node : undefined }];
}

/** A string that the library writes into the SQL as it is. */
export function rawText(operand: Operand | undefined, what: string): SqlPart[] {
  return operand?.written && !stringsOf(operand)
    ? [{ text: operand.node }]
    : fromString(operand, what);
}

/** A name given as its parts, such as a schema and a table. */
export function qualifiedName(
  parts: Operand[] | undefined,
  casing?: Casing,
): SqlPart[] {
  if (!parts?.length) return skip("the parts of an identifier are not known");
  const quote = (name: string): string => quoteName(name, casing);
  return separated(
    parts.map((part) => fromString(part, "an identifier", quote)),
    ".",
  );
}

/** A placeholder for an operand whose type says nothing of what is sent. */
export function untyped(
  operand: Operand,
): Extract<SqlPart, { value: unknown }> {
  return { value: operand.node, type: operand.context.checker.getAnyType() };
}

/** An operand as though it were interpolated by itself. */
export function interpolated(operand: Operand, library: Library): SqlPart {
  const { node, type, context } = operand;
  if (operand.written) return { expression: node };
  switch (libraryKind(library, type, context.checker)) {
    case "fragment":
      return { skip: "a list or an object holds fragments" };
    case "parameter":
      return untyped(operand);
    case undefined:
      return { value: node, type };
  }
}

/** The members of a list, with `glue` between them. */
export function joined(
  list: Operand | undefined,
  glue: SqlPart,
  library: Library,
  precedingSQL: string,
): SqlPart[] {
  // Only in these places is the statement the same for any number of members.
  const anyLength = /\b(in\s*\(|array\s*\[|values)\s*$/i.test(precedingSQL) ||
    isConnective(glue);
  const members = list &&
    (anyLength && isList(list) ? someElementsOf(list) : elementsOf(list));
  return members
    ? separated(members.map((it) => [interpolated(it, library)]), glue)
    : skip("the members of a joined list are not known");
}

function isConnective(glue: SqlPart): boolean {
  const node = typeof glue === "object" && "expression" in glue &&
    glue.expression;
  return !!node && node.type === "TaggedTemplateExpression" &&
    /^\s*(and|or)\s*$/i.test(node.quasi.quasis[0].value.raw);
}

/** A value that the library writes into the text. */
export function inlineLiteral(
  operand: Operand | undefined,
  precedingSQL: string,
): SqlPart[] {
  if (!operand) return skip("a literal is not known");
  const strings = stringsOf(operand);
  if (strings) {
    const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;
    return fromString(operand, "a literal", quote);
  }
  const text = operand.context.checker.typeToString(operand.type);
  if (/^(-?[\d.]+|true|false|null)$/.test(text)) return [text];
  // A placeholder stands in for a literal only in the statements that take placeholders.
  return /^(select|insert|update|delete|merge|with)$/.test(
      firstWord(precedingSQL),
    )
    ? [{ value: operand.node, sent: "literal" }]
    : skip("a literal's value is not known");
}
