import type {
  ColumnDescription,
  Description,
  QueryError,
  Shape,
} from "@safeql/core/internal/describe";
import { CONSTANT_SORT_KEY } from "@safeql/core/internal/sql";
import {
  alternatives,
  isNullish,
  missingRelation,
  type Place,
  placeholderUses,
  placeOfToken,
  showShape,
  valueKind,
} from "@safeql/core/internal/template";
import { isUnreadable, rowKeys } from "@safeql/core/internal/types";
import { calleeNames, spanOf } from "@safeql/project/internal/syntax";
import type { Finding, SkippedQuery } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { driverRoute } from "./driver_route.ts";
import {
  calleeOf,
  type InlineQuery,
  requiresAnnotation,
} from "./inline_query.ts";
import { castHint, checkValues } from "./check_values.ts";
import type { Statement } from "./plan_query.ts";
import type { CastHint } from "./rewrite_values.ts";
import { hasTuples, keyOfColumn } from "./row_type.ts";
import { excuseFor } from "./schema_code.ts";

export interface CheckedStatement {
  findings: Finding[];
  /** Present when the result's type is known. */
  columns?: ColumnDescription[];
  skipped?: SkippedQuery;
  /** For the values that come back as text, since nothing says what they are. */
  untyped?: CastHint;
}

/** Why the schema may lack a table that will be there when the code runs. */
export interface SchemaGaps {
  /** The tables that the file's own statements create. */
  created: ReadonlySet<string>;
  schemaFiles(): string[];
}

const TOO_FEW_VALUES =
  /^\d+ values for \d+ columns|more target columns than expressions/;

const PARSED_JSON: Shape = {
  kind: "json",
  name: "json",
  content: { shape: { kind: "unknown" }, nullable: false },
};

/** What is wrong with one statement and its values, given the engine's answer. */
export function checkStatement(
  query: InlineQuery,
  statement: Statement,
  answer: Description,
  { created, schemaFiles }: SchemaGaps,
  workspace: Workspace,
): CheckedStatement {
  const { rendered, offset } = statement;
  const { node, claim, connection } = query;
  const placeAt = (position: number | undefined): Place =>
    (position === undefined
      ? undefined
      : placeOfToken(rendered, offset + position)) ??
      spanOf(
        node.type === "CallExpression"
          ? query.text ?? node.arguments[0]
          : node.quasi,
      );
  const skip = ({ start, end }: Place, reason: string): CheckedStatement => (
    { findings: [], skipped: { start, end, reason } }
  );

  const { text } = workspace.file;
  const uses = placeholderUses(rendered);
  const buried = uses.flatMap((use, index) =>
    !/^(?:string|quoted name|comment)$/.test(use) ? [] : invalid(
      rendered.values[index].part.place,
      `This value is inside a SQL ${use}, where it cannot be a parameter. ` +
        (use === "string"
          ? "Remove the quotes, or join it to the text with ||."
          : "Move it out."),
    )
  );
  if (buried.length > 0) return { findings: buried };

  const sortKeys = rendered.values.filter(({ part }, index) =>
    uses[index] === "sort key" && part.sent !== "literal" &&
    !alternatives(part.type).every(isNullish)
  );
  const unparsed = answer.kind === "error" &&
    /syntax error/.test(answer.message) &&
    rendered.values.find(({ start }) => start === answer.position);
  const unknown = [...unparsed ? [unparsed] : [], ...sortKeys].find((
    { part },
  ) =>
    alternatives(part.type).some((member) =>
      ["unknown", "instance", "promise"].includes(valueKind(member))
    )
  );
  // These commands are whole, and have no place for a fragment that is not a name or a literal.
  if (
    unknown && !query.text &&
    !/^\s*(?:set|notify)\b[^$]*[=,]\s*$/i.test(
      rendered.sql.slice(0, unknown.start),
    )
  ) {
    return skip(
      unknown.part.place,
      "No value can stand here, so this is taken to be SQL that is not known until the code runs.",
    );
  }

  if (answer.kind === "error") {
    const missing = missingRelation(answer.message);
    const place = placeAt(answer.position);
    if (answer.unchecked) return skip(place, answer.unchecked);
    if (missing !== undefined && created.has(missing)) {
      return skip(place, `This file creates "${missing}" when the code runs.`);
    }
    if (statement.isCertain?.(answer) === false) {
      return skip(place, statement.doubt!);
    }
    // A literal has a type where a placeholder has none, and may stand where that cannot.
    const isLiterals = rendered.values.some(({ part }) =>
      part.sent === "literal"
    ) &&
      (!!unparsed ||
        /could not determine .*type|is not unique/.test(answer.message));
    if (isLiterals && query.text) {
      return skip(place, "It depends on the text that a value is written as.");
    }
    // A tag that no plugin knows may write a placeholder for each item.
    const list = !claim && !query.text && TOO_FEW_VALUES.test(answer.message) &&
      rendered.values.find(({ part }) =>
        alternatives(part.type).some((it) => valueKind(it) === "array")
      );
    if (list) {
      return skip(
        list.part.place,
        "This list is taken to stand for several values.",
      );
    }
    const excuse = excuseFor(
      query,
      rendered.sql,
      answer.message,
      schemaFiles(),
      workspace,
    );
    if (excuse) return skip(place, excuse);
    if (!answer.casts) {
      // With no position, the text that is marked does not say which fault it is.
      const subjects = answer.position === undefined ? [answer.message] : [];
      return { findings: [{ ...invalid(place, explain(answer)), subjects }] };
    }
    const { words, suggestion } = castHint(statement, answer.casts, text);
    const finding = invalid(
      rendered.values[answer.casts[0].index].part.place,
      explain({ ...answer, hint: words }),
    );
    return { findings: [{ ...finding, ...suggestion && { suggestion } }] };
  }

  const { findings, untyped } = checkValues(
    query,
    statement,
    answer,
    uses,
    workspace,
  );
  for (const { part } of sortKeys) {
    findings.push(invalid(
      part.place,
      `${CONSTANT_SORT_KEY} Choose between fragments, or pass the name to your library's identifier helper.`,
    ));
  }
  const isRead = !/\$executeRaw\w*$/.test(calleeNames(calleeOf(node))[0]);
  for (const { name, type, position } of isRead ? answer.columns : []) {
    if (!isUnreadable(type.shape, connection.types)) continue;
    const shown = showShape(type.shape);
    findings.push(invalid(
      placeAt(position),
      `Prisma cannot read column "${name}", which is ${shown}. Cast it with ::text` +
        (shown === "void" ? ", or use $executeRaw." : "."),
    ));
  }
  const columns = answer.columns.map((column) =>
    asRead(column, query, workspace)
  );
  if (hasTuples(query)) {
    return { findings, columns, untyped };
  }

  const { driver } = connection.types;
  const keyOf = (name: string): string => keyOfColumn(query, name);
  const { kept, clashes } = rowKeys(
    columns,
    rendered.sql.slice(offset),
    keyOf,
    driver,
  );
  const repeat = driver === "deno-postgres" && claim &&
    columns.find((it) => !kept.includes(it));
  if (repeat) {
    findings.push(invalid(
      placeAt(repeat.position),
      `Duplicate column "${
        keyOf(repeat.name)
      }": @db/postgres throws on it. List it once, or rename one with AS.`,
    ));
    return { findings };
  }
  // One of them wins, which is wrong only where a type is given to the row.
  for (const { key, column } of requiresAnnotation(query) ? clashes : []) {
    findings.push(invalid(
      placeAt(column.position),
      `Duplicate column "${key}": a row can hold only one. Rename one with AS.`,
    ));
  }
  return {
    findings,
    columns: clashes.length === 0 ? kept : undefined,
    untyped,
  };
}

/** `@db/sqlite`'s own tag parses the results of JSON functions. */
function asRead(
  column: ColumnDescription,
  query: InlineQuery,
  workspace: Workspace,
): ColumnDescription {
  const isParsed = column.type.jsonSubtype &&
    query.connection.types.driver === "deno-sqlite" &&
    driverRoute(query, workspace).tag !== "client";
  return isParsed
    ? { ...column, type: { shape: PARSED_JSON, nullable: false } }
    : column;
}

function invalid(place: Place, message: string): Finding {
  return { ...place, messageId: "invalidQuery", message };
}

function explain({ message, hint }: QueryError): string {
  if (!hint) return `Invalid query: ${message}`;
  return `Invalid query: ${message.replace(/\.$/, "")}. Hint: ${hint}`;
}
