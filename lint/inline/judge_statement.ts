import type {
  ColumnDescription,
  Description,
  QueryError,
} from "@safeql/core/internal/describe";
import {
  alternatives,
  argumentFault,
  missingRelation,
  type Place,
  placeholderUses,
  placeOfToken,
  valueKind,
} from "@safeql/core/internal/template";
import { transformFieldName } from "@safeql/core/internal/types";
import type { Finding, SkippedQuery } from "../rules/rule.ts";
import { spanOf } from "../syntax/nodes.ts";
import type { InlineQuery } from "./find_queries.ts";
import type { Statement } from "./plan_query.ts";

export interface Verdict {
  findings: Finding[];
  /** Present when the result's type is known. */
  columns?: ColumnDescription[];
  skipped?: SkippedQuery;
}

/** What is wrong with one statement and its values, given the engine's answer and the tables that its file creates. */
export function judgeStatement(
  query: InlineQuery,
  { rendered, offset }: Statement,
  answer: Description,
  created: ReadonlySet<string>,
): Verdict {
  const { node, target, claim, connection } = query;
  const placeAt = (position: number | undefined): Place =>
    (position === undefined
      ? undefined
      : placeOfToken(rendered, offset + position)) ??
      spanOf(node.type === "CallExpression" ? node.arguments[0] : node.quasi);

  const uses = placeholderUses(rendered);
  const buried = uses.flatMap((use, index) =>
    use === "plain" || use === "converted" ? [] : invalid(
      rendered.values[index].part.place,
      `This value is inside a SQL ${use}, where it cannot be a parameter. ` +
        (use === "string"
          ? "Remove the quotes, or join it to the text with ||."
          : "Move it out."),
    )
  );
  if (buried.length > 0) return { findings: buried };

  if (answer.kind === "error") {
    const missing = missingRelation(answer.message);
    if (missing !== undefined && created.has(missing)) {
      const { start, end } = placeAt(answer.position);
      const reason = `This file creates "${missing}" when the code runs.`;
      return { findings: [], skipped: { start, end, reason } };
    }
    const unknown = rendered.values.find(({ start, part }) =>
      start === answer.position && /syntax error/.test(answer.message) &&
      alternatives(part.type).some((member) =>
        ["unknown", "instance"].includes(valueKind(member))
      )
    );
    if (!unknown) {
      return { findings: [invalid(placeAt(answer.position), explain(answer))] };
    }
    const { start, end } = unknown.part.place;
    const reason = "No value can stand here, so this is taken to be SQL " +
      "that is not known until the code runs.";
    return { findings: [], skipped: { start, end, reason } };
  }

  const findings = rendered.values.flatMap(({ part }, index) => {
    const parameter = answer.parameters[index];
    const converted = uses[index] === "converted";
    const fault = parameter &&
      argumentFault(part.type, parameter, connection.types, converted);
    return fault ? invalid(part.place, fault) : [];
  });
  if (claim?.match.rows === "tuple") {
    return { findings, columns: answer.columns };
  }

  const transform = target?.fieldTransform ?? claim?.match.fieldTransform;
  const names = new Set<string>();
  for (const column of answer.columns) {
    const name = transformFieldName(column.name, transform);
    if (names.has(name)) {
      findings.push(invalid(
        placeAt(column.position),
        `Duplicate column "${name}": a row can hold only one. ` +
          "Rename one with AS.",
      ));
    }
    names.add(name);
  }
  const isClear = names.size === answer.columns.length;
  return { findings, columns: isClear ? answer.columns : undefined };
}

function invalid(place: Place, message: string): Finding {
  return { ...place, messageId: "invalidQuery", message };
}

function explain({ message, hint }: QueryError): string {
  if (!hint) return `Invalid query: ${message}`;
  return `Invalid query: ${message.replace(/\.$/, "")}. Hint: ${hint}`;
}
